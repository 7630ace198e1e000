/** A statistical model of the cost, and the search for the gains that it finds most promising. */
@org.jspecify.annotations.NullMarked
package pid.optimizers.model;
