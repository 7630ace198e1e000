/** The bundle that runs one command, or the shell. */
@org.jspecify.annotations.NullMarked
package pid.app.console;
