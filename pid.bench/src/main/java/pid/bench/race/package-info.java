/** Counts the evaluations that optimizers need, on the examples and on generated problems. */
@org.jspecify.annotations.NullMarked
package pid.bench.race;
