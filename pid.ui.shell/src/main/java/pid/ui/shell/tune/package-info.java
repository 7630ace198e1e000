/** The command {@code tune}. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.tune;
