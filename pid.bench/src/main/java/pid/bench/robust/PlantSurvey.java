package pid.bench.robust;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import pid.bench.Survey;
import pid.core.Gains;
import pid.core.compare.Spread;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.region.Inequality;
import pid.core.search.Estimate;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.regions.probed.Bandwidth;
import pid.regions.robust.HighFrequencyGain;

/**
 * Tunes generated plants, and compares each answer with a dense search under the same limits on Ms,
 * bandwidth and high-frequency gain, but with no box. Its optional arguments are the number of
 * plants and the seed.
 */
public final class PlantSurvey {
  private static final int PLANTS = 120;
  private static final double TOLERANCE = 0.01;

  private static final double USUAL_MS = 1.6;

  private PlantSurvey() {}

  /**
   * How one plant went.
   *
   * @param excess the answer's cost over the reference, less 1
   * @param held whether nothing limited the gains, so that a bandwidth was chosen
   */
  record Row(double excess, int evaluations, boolean held, String text) {}

  public static void main(String[] args) {
    Survey survey = Survey.of(args, "PlantSurvey [--no-horizon]", PLANTS);
    List<Row> rows =
        survey.run(
            (tuner, index) -> {
              GeneratedPlant plant = GeneratedPlant.of(survey.seed(), index);
              return judge(
                  tuner,
                  new GeneratedPlant(plant.kind(), survey.asAsked(plant.problem()), plant.unit()));
            },
            Row::text);
    System.out.printf(
        Locale.ROOT,
        "%d of %d within 1%%; excess: median %.2f%%, worst %.2f%%; %d held to a bandwidth; median of %.0f evaluations%n",
        rows.stream().filter(row -> row.excess() <= TOLERANCE).count(),
        rows.size(),
        100 * Spread.of(rows.stream().mapToDouble(Row::excess)).median(),
        100 * rows.stream().mapToDouble(Row::excess).max().orElseThrow(),
        rows.stream().filter(Row::held).count(),
        Spread.of(rows.stream().mapToDouble(Row::evaluations)).median());
  }

  static Row judge(Tuner tuner, GeneratedPlant plant) {
    Result result = tuner.tune(plant.problem()).await();
    Estimate answer =
        result.best().orElseThrow(() -> new IllegalStateException(result.stop().toString()));
    Study study = tuner.study(plant.problem());
    LoopAnalysis analysis = LoopAnalysis.of(study.loop());
    OpenLoop model = analysis.loops().get(0);
    double ms = study.gainSet().msLimit().orElseThrow();
    Predicate<Gains> feasible = gains -> model.clearance(gains) > 1 / ms;
    Optional<Inequality> real =
        HighFrequencyGain.limit(analysis.loops(), study.loop().controller(), USUAL_MS);
    feasible = feasible.and(gains -> real.stream().allMatch(limit -> limit.at(gains) >= 0));
    Object bandwidth = result.region().get(Bandwidth.KEY.name());
    if (bandwidth instanceof Double omega) {
      Inequality limit = Bandwidth.limit(analysis, omega);
      feasible = feasible.and(gains -> limit.at(gains) >= 0);
    }
    Map.Entry<Double, Gains> reference =
        new DenseSearch(study, plant.unit(), feasible).best(answer.gains());
    double excess = answer.cost() / reference.getKey() - 1;
    String text =
        String.format(
            Locale.ROOT,
            "%-11s %7.2f%% %4d evaluations, Ms %s%s: %s%s",
            plant.kind(),
            100 * excess,
            result.trials().size(),
            ms,
            bandwidth == null ? "" : ", held",
            answer.gains(),
            excess > TOLERANCE ? "; the reference has " + reference.getValue() : "");
    return new Row(excess, result.trials().size(), bandwidth != null, text);
  }
}
