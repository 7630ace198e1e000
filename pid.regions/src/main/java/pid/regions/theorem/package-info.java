/** The stability theorems and their certificates, for a positive input gain. */
@org.jspecify.annotations.NullMarked
package pid.regions.theorem;
