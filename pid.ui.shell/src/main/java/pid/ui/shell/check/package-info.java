/** The {@code check} command. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.check;
