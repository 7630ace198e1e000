/**
 * Fits a process model by output error: the model is simulated from the input alone, and the sum of
 * squared residuals is least. A scan of every delay finds the basins, and Levenberg-Marquardt their
 * floors.
 */
@org.jspecify.annotations.NullMarked
package pid.ident.fit;
