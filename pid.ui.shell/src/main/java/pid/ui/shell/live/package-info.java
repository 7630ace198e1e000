/** The commands and options for costs that come from a person, a program or a PLC. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.live;
