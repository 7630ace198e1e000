package pid.tuner.network;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pid.tuner.network.NetworkProblems.TUNER;
import static pid.tuner.network.NetworkProblems.study;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.BadInputException;
import pid.core.tuning.Problem;

class NetworkReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          measures = "y1"    | measures = "yy1"    | :12: loops.outer.measures: unknown output "yy1"
          drives = "valve"   | drives = "vale"     | :20: loops.inner.drives: unknown input or loop "vale"
          drives = "valve"   | drives = "outer"    | outer and inner drive each other in a circle
          drives = "valve"   | drives = "inner"    | cannot set its own setpoint
          drives = "inner"   | drives = "valve"    | outer drives valve already
          [loops.outer]      | [loops.upset]       | an input has this name too
          terms = "pi"       | term = "pi"         | loops.outer.term: unknown key
          sample_time = 0.05 | sample_time = 0.12  | must be a whole multiple of 0.05, that of inner
          sample_time = 0.05 | filter = 1          | inner has a sample_time, so every loop needs one
          ms = 1.6           | gains = { kp = 1, kd = 1 } | the controller is PI, so kd must be 0
          ms = 1.6           | feedforward = { load = 1 } | loops.outer.feedforward
          ms = 1.6           | weight = 0          | every weight is 0
          { outer = 1 }      | { inner = 1 }       | outer sets the setpoint of inner
          { outer = 1 }      | 1                   | it goes by name, as in { outer = 1 }
          { upset = 1 }      | { upsett = 1 }      | experiment.changes.load.upsett: unknown key
          at = 50            | at = 500            | stay below the horizon
          horizon = 100      | horizon = 1e6       | at most 200000 samples
          horizon = 100      | initial = { y1 = 2 } | a linear plant starts at rest
          horizon = 100      | noise = 0.1        | it goes by name, as in { outer = 1 }
          horizon = 100      | noise = { y1 = 1 } | experiment.noise.y1: unknown key
          horizon = 100      | resolution = { inner = -1 } | that of inner must be 0 or more
          ms = 1.6           | requirements = { input_noise = 1 } | the sensor has no noise
          [cost]             | [controller]        | each loop has its own controller
          "transfer-matrix"  | "transfer-function" | [loops] needs a model with named inputs
          """)
  void namesTheKeyTheCauseAndTheFix(String right, String wrong, String message) {
    assertThatThrownBy(() -> study("cascade-matlab", right, wrong))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("cascade-matlab.toml:")
        .hasMessageContaining(message);
  }

  @Test
  void gainsThatAreStillOpenCannotBeReviewed() {
    assertThatThrownBy(() -> study("cascade-matlab").stated())
        .hasMessageContaining("[loops.outer]: it has no gains");
  }

  @Test
  void whatTakesOneLoopRefusesSeveral() {
    Problem problem = Problem.parse("column.toml", NetworkProblems.text("wood-berry"));
    assertThatThrownBy(() -> TUNER.study(problem)).hasMessageContaining("this takes one loop");
    assertThatThrownBy(() -> TUNER.study(problem.without("loops")))
        .hasMessageContaining("add [loops.NAME]");
  }
}
