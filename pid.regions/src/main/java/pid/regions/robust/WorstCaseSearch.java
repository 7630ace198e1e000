package pid.regions.robust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import pid.core.Gains;
import pid.core.Range;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.loop.Loop;
import pid.core.plant.CoSimulationModel;

/**
 * Seeks the values of the uncertain parameters under which gains have the highest Ms: among the
 * scenarios and a Sobol sequence, and then by compass search. It is a search, not a proof.
 */
final class WorstCaseSearch {
  private static final int DRAWS_PER_PARAMETER = 16;
  private static final double FIRST_STEP = 0.125;
  private static final double LAST_STEP = 0.002;

  private final LoopAnalysis analysis;
  private final List<Range> ranges;
  private final boolean scenariosOnly;
  private final List<Case> samples = new ArrayList<>();

  /** Other gains mostly have the same worst case, and so lead the compass to the same points. */
  private final Map<List<Double>, Case> visited = new ConcurrentHashMap<>();

  /** Values of the parameters, and the models there. */
  private record Case(List<Double> values, List<OpenLoop> models) {
    double clearance(Gains gains) {
      return models.stream().mapToDouble(model -> model.clearance(gains)).min().orElse(1);
    }
  }

  WorstCaseSearch(LoopAnalysis analysis, Loop loop) {
    this.analysis = analysis;
    ranges = List.copyOf(loop.plant().uncertain().values());
    // Each model of a co-simulation takes runs of its own, so only its scenarios count.
    scenariosOnly = loop.plant() instanceof CoSimulationModel;
    if (isUncertain(loop)) {
      loop.scenarios().forEach(values -> samples.add(at(values)));
      SobolSequenceGenerator sobol = new SobolSequenceGenerator(ranges.size());
      for (int draw = 0; !scenariosOnly && draw < DRAWS_PER_PARAMETER * ranges.size(); draw++) {
        samples.add(at(values(sobol.nextVector())));
      }
    }
  }

  private WorstCaseSearch(WorstCaseSearch same, LoopAnalysis refiltered, Controller other) {
    analysis = refiltered;
    ranges = same.ranges;
    scenariosOnly = same.scenariosOnly;
    for (Case each : same.samples) {
      samples.add(
          new Case(
              each.values(), each.models().stream().map(model -> model.under(other)).toList()));
    }
  }

  /** Returns the same search for another filter, given the analysis under it. */
  WorstCaseSearch under(Controller other, LoopAnalysis refiltered) {
    return new WorstCaseSearch(this, refiltered, other);
  }

  static boolean isUncertain(Loop loop) {
    return loop.plant().uncertain().values().stream().anyMatch(range -> range.width() > 0);
  }

  /** Returns the models of the worst case found, if gains have less than this clearance there. */
  Optional<List<OpenLoop>> below(double clearance, Gains gains) {
    if (samples.isEmpty()) {
      return Optional.empty();
    }
    Case worst = worst(samples, gains);
    double step = scenariosOnly ? 0 : FIRST_STEP;
    while (step > LAST_STEP && worst.clearance(gains) > 0) {
      Case next = worst(around(worst, step), gains);
      step /= next.equals(worst) ? 2 : 1;
      worst = next;
    }
    return Optional.of(worst).filter(each -> each.clearance(gains) < clearance).map(Case::models);
  }

  /** The first of equals wins. */
  private static Case worst(List<Case> cases, Gains gains) {
    List<Double> clearances = cases.stream().map(each -> each.clearance(gains)).toList();
    return cases.get(clearances.indexOf(Collections.min(clearances)));
  }

  private List<Double> values(double[] shares) {
    return IntStream.range(0, shares.length).mapToObj(i -> ranges.get(i).at(shares[i])).toList();
  }

  private List<Case> around(Case centre, double step) {
    List<Case> cases = new ArrayList<>(List.of(centre));
    for (int i = 0; i < ranges.size(); i++) {
      for (double share : new double[] {-step, step}) {
        List<Double> values = new ArrayList<>(centre.values());
        values.set(i, ranges.get(i).clamp(values.get(i) + share * ranges.get(i).width()));
        if (!values.equals(centre.values())) {
          cases.add(visited.computeIfAbsent(values, this::at));
        }
      }
    }
    return cases;
  }

  private Case at(List<Double> values) {
    try {
      return new Case(values, analysis.at(values));
    } catch (IllegalArgumentException noEquilibrium) {
      // Where there is no equilibrium, there is none to keep stable.
      return new Case(values, List.of());
    }
  }
}
