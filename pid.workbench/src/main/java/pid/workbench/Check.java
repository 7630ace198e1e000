package pid.workbench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.Gains;
import pid.core.Range;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.region.Certificate;
import pid.core.region.Guarantee;

/**
 * A problem's region, and how given gains fare in the loop as it is stated.
 *
 * @param region the set's type and numbers
 * @param conditions those of the region
 * @param notes what was chosen for the user
 * @param warnings about the problem, and about the gains
 * @param controller as the problem states it, with stand-ins where it says "tune"
 */
public record Check(
    Guarantee guarantee,
    Map<String, Object> region,
    List<String> conditions,
    List<String> notes,
    List<String> warnings,
    Optional<Verdict> verdict,
    Optional<Controller> controller) {
  /** Makes a check whose controller is not told. */
  public Check(
      Guarantee guarantee,
      Map<String, Object> region,
      List<String> conditions,
      List<String> notes,
      List<String> warnings,
      Optional<Verdict> verdict) {
    this(guarantee, region, conditions, notes, warnings, verdict, Optional.empty());
  }

  /**
   * What holds for one set of gains.
   *
   * @param slacks one for each condition, above 0 where it holds
   * @param unmetLimits the conditions of the search set that the gains break
   * @param ranges how far each gain alone, and a {@code factor} on all, can move in the region
   * @param nearby gains inside that set, if these are not
   * @param margins the worst of all scenarios, if the plant has a linear model
   * @param performance the worst of each figure, if the loop is stable and can be simulated
   * @param failure why the simulation of the problem's experiment failed, if it did
   */
  public record Verdict(
      Gains gains,
      List<Double> slacks,
      boolean inSearchSet,
      List<String> unmetLimits,
      Map<String, Range> ranges,
      Optional<Gains> nearby,
      Optional<Certificate> certificate,
      Optional<Margins> margins,
      Optional<Performance> performance,
      List<RequirementCheck> requirements,
      Optional<String> failure) {
    /** Makes the verdict on gains whose simulation did not fail. */
    public Verdict(
        Gains gains,
        List<Double> slacks,
        boolean inSearchSet,
        List<String> unmetLimits,
        Map<String, Range> ranges,
        Optional<Gains> nearby,
        Optional<Certificate> certificate,
        Optional<Margins> margins,
        Optional<Performance> performance,
        List<RequirementCheck> requirements) {
      this(
          gains,
          slacks,
          inSearchSet,
          unmetLimits,
          ranges,
          nearby,
          certificate,
          margins,
          performance,
          requirements,
          Optional.empty());
    }

    public boolean inside() {
      return nearby.isEmpty();
    }

    /**
     * Tells whether the linear model is unstable, which a region that promises nothing may miss.
     */
    public boolean unstable() {
      return margins.filter(found -> !found.stable()).isPresent();
    }
  }

  /**
   * Tells whether the gains, if any were given, are in the region, come through the experiment and
   * meet the requirements.
   */
  public boolean passed() {
    return verdict
        .map(
            found ->
                found.inside()
                    && !found.unstable()
                    && found.failure().isEmpty()
                    && found.requirements().stream().allMatch(RequirementCheck::met))
        .orElse(true);
  }
}
