package pid.core.linear;

import java.util.List;
import pid.core.Parameter;
import pid.core.Settings;

/** numerator(s) / denominator(s) &middot; exp(-delay s), with the highest power first. */
public record TransferFunction(List<Double> numerator, List<Double> denominator, double delay) {
  private static final int HIGHEST_ORDER = 20;
  private static final Parameter<List<Double>> NUMERATOR = polynomial("numerator");
  private static final Parameter<List<Double>> DENOMINATOR = polynomial("denominator");
  private static final Parameter<Double> DELAY =
      Parameter.nonNegative("delay", "the dead time").orElse(0.0);

  /** The keys that {@link #read} takes. */
  public static final List<Parameter<?>> PARAMETERS = List.of(NUMERATOR, DENOMINATOR, DELAY);

  /** Drops leading zeros. */
  public TransferFunction {
    numerator = numerator.stream().dropWhile(c -> c == 0).toList();
    denominator = denominator.stream().dropWhile(c -> c == 0).toList();
  }

  /** Reads a table that was checked against {@link #PARAMETERS}. */
  public static TransferFunction read(Settings settings) {
    TransferFunction model =
        new TransferFunction(
            settings.get(NUMERATOR), settings.get(DENOMINATOR), settings.get(DELAY));
    if (model.relativeDegree() < 0) {
      throw settings.invalid(
          NUMERATOR,
          "it has a higher degree than the denominator, as no real plant does; are the two swapped?");
    }
    return model;
  }

  /** Returns by how many the poles outnumber the zeros. */
  public int relativeDegree() {
    return denominator.size() - numerator.size();
  }

  private static Parameter<List<Double>> polynomial(String name) {
    return Parameter.numbers(name, "coefficients of s, the highest power first")
        .check(
            terms -> terms.stream().anyMatch(c -> c != 0), "must have a coefficient other than 0")
        .check(
            terms -> terms.size() <= HIGHEST_ORDER + 1,
            "must be of order " + HIGHEST_ORDER + " at most")
        .check(
            terms ->
                terms.stream().allMatch(c -> c == 0 || Math.abs(Math.log10(Math.abs(c))) <= 50),
            "must have coefficients of a size from 1e-50 to 1e50");
  }
}
