/** Charts as plain values, small enough for a page. */
@org.jspecify.annotations.NullMarked
package pid.report.chart;
