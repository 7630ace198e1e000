/** Results as self-contained pages. */
@org.jspecify.annotations.NullMarked
package pid.report;
