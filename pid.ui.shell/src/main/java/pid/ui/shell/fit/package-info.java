/** The {@code fit} command, and the options by which any command reads a log. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.fit;
