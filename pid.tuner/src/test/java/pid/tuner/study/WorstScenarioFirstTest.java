package pid.tuner.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.tuner.requirements.Constraint;

class WorstScenarioFirstTest {
  private static final Constraint PEAK = new Constraint(Requirement.PEAK_INPUT, 10);

  private final WorstScenarioFirst scenarios = new WorstScenarioFirst(3);
  private final List<Integer> simulated = new ArrayList<>();

  @Test
  void needsOnlyTheScenarioThatWasWorstToShowAMiss() {
    assertEquals(PEAK.excess(9), worstOf(7, 9, 8));
    assertThat(simulated).containsExactly(0, 1, 2);
    assertEquals(PEAK.excess(12), worstOf(7, 12, 8));
    assertThat(simulated).containsExactly(1);
  }

  @Test
  void confirmsInAllScenariosThatTheConstraintIsMet() {
    worstOf(7, 9, 8);
    assertEquals(PEAK.excess(11), worstOf(7, 9, 11));
    assertThat(simulated).containsExactly(1, 0, 2);
    assertEquals(PEAK.excess(13), worstOf(7, 9, 13));
    assertThat(simulated).containsExactly(1, 2);
  }

  private double worstOf(double... peaks) {
    simulated.clear();
    OptionalDouble none = OptionalDouble.empty();
    return scenarios.worstExcess(
        PEAK,
        some -> {
          some.stream().forEach(simulated::add);
          return List.of(
              Outcome.of(1)
                  .withFigures(
                      some.stream()
                          .mapToObj(i -> new Performance(none, none, peaks[i], 0))
                          .toList()));
        },
        true);
  }
}
