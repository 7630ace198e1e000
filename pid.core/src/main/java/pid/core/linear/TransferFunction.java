package pid.core.linear;

import java.util.List;

/** numerator(s) / denominator(s) &middot; exp(-delay s), with the highest power first. */
public record TransferFunction(List<Double> numerator, List<Double> denominator, double delay) {
  public TransferFunction {
    numerator = List.copyOf(numerator);
    denominator = List.copyOf(denominator);
  }
}
