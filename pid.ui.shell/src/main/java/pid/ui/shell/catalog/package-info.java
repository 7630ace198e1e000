/** The commands that tell what is installed: {@code list}, {@code describe} and {@code help}. */
@org.jspecify.annotations.NullMarked
package pid.ui.shell.catalog;
