package pid.regions;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.linear.LoopAnalysis;
import pid.core.loop.Controller;
import pid.core.loop.Loop;
import pid.core.region.Inequality;
import pid.core.text.Numbers;
import pid.regions.probed.Bandwidth;
import pid.regions.probed.Criterion;
import pid.regions.probed.ProbedSpec;
import pid.regions.probed.SetReport;
import pid.regions.probed.SlopeScale;

/** The keys by which the user keeps the search of a probed set smaller than its region. */
final class StatedLimits {
  static final List<Parameter<Double>> KEYS = List.of(Keys.MARGIN, Keys.RADIUS, Bandwidth.KEY);

  private StatedLimits() {}

  static boolean any(Settings settings) {
    return KEYS.stream().anyMatch(settings::has);
  }

  /**
   * Adds the stated limits to a criterion.
   *
   * @param leastKi a lower limit on the size of ki
   */
  static ProbedSpec apply(
      Settings settings,
      Loop loop,
      SlopeScale scale,
      Criterion criterion,
      SetReport report,
      Optional<Double> leastKi) {
    Criterion limited = criterion.and(new Criterion(lackingTerms(loop.controller()), List.of()));
    SetReport advised = report;
    Optional<Double> least = leastKi.filter(ki -> loop.controller().hasIntegral());
    if (least.isPresent()) {
      String text = "|ki| >= " + Numbers.brief(least.get());
      limited =
          Criterion.limit(new Inequality(text, k -> Math.abs(k.ki()) / least.get() - 1))
              .and(limited);
    }
    Optional<Double> radius = settings.find(Keys.RADIUS);
    if (radius.isPresent()) {
      GainRadius ball = GainRadius.ball(radius.get(), loop.controller().hasDerivative());
      String text = "|K| <= radius, with radius = " + Numbers.brief(radius.get());
      limited = Criterion.limit(new Inequality(text, ball.condition()::at)).and(limited);
      advised =
          report.advising(
              (controller, best) -> ball.binds(best) ? List.of(ball.advice()) : List.of());
    }
    ProbedSpec spec = new ProbedSpec(loop, scale, limited, advised, radius, least);
    return settings
        .find(Bandwidth.KEY)
        .map(omega -> spec.within(analysis(settings, loop), omega))
        .orElse(spec);
  }

  static BadInputException tooTight(Settings settings) {
    List<String> stated = KEYS.stream().filter(settings::has).map(Parameter::name).toList();
    return settings
        .table()
        .invalid(
            "the search set is empty: there are stable gains, but none was found within %s; loosen that, or leave it out"
                .formatted(Statements.list(stated)));
  }

  private static List<Inequality> lackingTerms(Controller controller) {
    return Stream.of(2, 1)
        .filter(axis -> axis == 2 ? !controller.hasDerivative() : !controller.hasIntegral())
        .map(
            axis ->
                new Inequality(
                    Gains.NAMES.get(axis) + " = 0, since the controller has no such term",
                    gains -> gains.toArray()[axis] == 0 ? 1 : -Math.abs(gains.toArray()[axis])))
        .toList();
  }

  private static LoopAnalysis analysis(Settings settings, Loop loop) {
    LoopAnalysis analysis = LoopAnalysis.of(loop);
    if (analysis.loops().isEmpty()) {
      throw settings.invalid(
          Bandwidth.KEY,
          "it needs a linear model, but %s; use radius"
              .formatted(analysis.obstacle().orElse("this plant has none")));
    }
    return analysis;
  }
}
