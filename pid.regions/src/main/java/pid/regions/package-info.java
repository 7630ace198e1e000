/** The region services. */
@org.jspecify.annotations.NullMarked
package pid.regions;
