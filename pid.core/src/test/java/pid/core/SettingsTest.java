package pid.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.tuning.Problem;

class SettingsTest {
  private static final Parameter<Double> MASS = Parameter.positive("mass", "in kg");
  private static final Parameter<Range> DRAG =
      Parameter.range("drag", "per second").orElse(Range.exactly(1));

  private static Settings read(String lines) {
    return Settings.of(
        Problem.parse("p.toml", "[plant]\n" + lines.replace(";", "\n")).table("plant"),
        List.of(MASS, DRAG));
  }

  @Test
  void givesValuesAndDefaults() {
    assertThat(read("mass = 2").get(MASS)).isEqualTo(2);
    assertThat(read("mass = 2").get(DRAG)).isEqualTo(Range.exactly(1));
    assertThat(read("mass = 2; drag = { max = 3, min = 0.5 }").get(DRAG))
        .isEqualTo(new Range(0.5, 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mas = 2                               | p.toml:2: plant.mas: unknown key "mas"; did you mean "mass"?
          drag = 2                              | p.toml:1: [plant]: the key mass is missing
          mass = nan                            | p.toml:2: plant.mass: must be a finite number, not NaN
          mass = -1                             | p.toml:2: plant.mass: must be above 0, not -1
          mass = "1,5"                          | no quotes and a decimal point
          mass = 1; drag = { min = 2, max = 1 } | p.toml:3: plant.drag: min 2.0 must not exceed max 1.0
          """)
  void namesTheLineTheKeyAndTheCause(String lines, String message) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
