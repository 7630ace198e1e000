package pid.live.outside;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.linear.TransferFunction;

/** The linear model that a user may give for a plant that cannot be simulated. */
public final class Approximation {
  public static final Parameter<Map<String, Object>> KEY =
      Parameter.table(
              "approximation",
              "{ numerator, denominator, delay }: a linear model for the robust region")
          .optional();

  private static final int MOST_COEFFICIENTS = 21;
  private static final Parameter<List<Double>> NUMERATOR = polynomial("numerator");
  private static final Parameter<List<Double>> DENOMINATOR = polynomial("denominator");
  private static final Parameter<Double> DELAY =
      Parameter.nonNegative("delay", "the dead time").orElse(0.0);

  private Approximation() {}

  public static Optional<TransferFunction> read(Settings plant) {
    if (!plant.has(KEY)) {
      return Optional.empty();
    }
    Settings model = plant.nested(KEY, List.of(NUMERATOR, DENOMINATOR, DELAY));
    if (model.get(NUMERATOR).size() > model.get(DENOMINATOR).size()) {
      throw model.invalid(
          NUMERATOR, "it has a higher degree than the denominator, as no real plant does");
    }
    return Optional.of(
        new TransferFunction(model.get(NUMERATOR), model.get(DENOMINATOR), model.get(DELAY)));
  }

  private static Parameter<List<Double>> polynomial(String name) {
    return Parameter.numbers(name, "coefficients of s, the highest power first")
        .check(terms -> terms.get(0) != 0, "must begin with a coefficient other than 0")
        .check(
            terms -> terms.size() <= MOST_COEFFICIENTS,
            "must have at most " + MOST_COEFFICIENTS + " coefficients");
  }
}
