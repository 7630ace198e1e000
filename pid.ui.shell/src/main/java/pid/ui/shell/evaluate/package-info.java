/** The commands that simulate given gains: {@code cost} and {@code simulate}. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.evaluate;
