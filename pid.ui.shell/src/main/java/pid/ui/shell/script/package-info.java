/** The command {@code script}. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.script;
