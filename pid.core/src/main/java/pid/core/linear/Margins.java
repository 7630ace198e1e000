package pid.core.linear;

/**
 * How far a linear loop is from instability. A margin that has no limit is infinite.
 *
 * @param ms the peak of the sensitivity function
 * @param gainMargin the factor by which the loop gain may grow
 * @param phaseMarginDegrees the phase lag that may be added
 * @param delayMargin the dead time that may be added
 */
public record Margins(
    boolean stable, double ms, double gainMargin, double phaseMarginDegrees, double delayMargin) {}
