package pid.tuner.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.search.Trial;

class SettledAboveTest {
  @ParameterizedTest
  @CsvSource({
    "30 12.1 12 12.05 12.1, true",
    "12 12.05 12.1, false",
    "30 20 15 12, false",
    "10.2 10.21 10.2 10.21, false",
    "12 12 NaN 12 12, false"
  })
  void needsSeveralCloseCostsWellAboveTheBest(String costs, boolean expected) {
    SettledAbove settled = new SettledAbove(10);
    boolean last = false;
    for (String cost : costs.split(" ")) {
      Outcome outcome =
          cost.equals("NaN") ? Outcome.failed("diverges") : Outcome.of(Double.parseDouble(cost));
      last = settled.test(List.of(new Trial(1, new Gains(1, 0, 0), outcome)));
    }
    assertEquals(expected, last);
  }
}
