/** The command {@code compare}. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.compare;
