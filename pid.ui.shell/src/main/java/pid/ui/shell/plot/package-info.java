/** Small plots for a terminal. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.plot;
