/** What the commands share. Each command is a {@link pid.ui.shell.Verb} in a package below. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell;
