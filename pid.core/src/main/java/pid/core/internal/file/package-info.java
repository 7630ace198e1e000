/** The problem file's TOML. */
@org.jspecify.annotations.NullMarked
package pid.core.internal.file;
