/** The {@code export} command: gains from one controller's convention into another's. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.export;
