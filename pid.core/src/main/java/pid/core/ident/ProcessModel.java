package pid.core.ident;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pid.core.linear.TransferFunction;
import pid.core.text.Numbers;

/**
 * A low-order process with dead time. Times are in seconds.
 *
 * @param gain output per input, and per second too for an integrating process
 * @param damping counts only in a model of second order
 */
public record ProcessModel(ModelType type, double gain, double lag, double damping, double delay) {
  /** Returns the values that {@link ModelType#parameters} names. */
  public Map<String, Double> parameters() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("gain", gain);
    named.put("lag", lag);
    named.put("damping", damping);
    named.put("delay", delay);
    named.keySet().retainAll(type.parameters());
    return named;
  }

  public TransferFunction transferFunction() {
    List<Double> denominator =
        switch (type) {
          case FIRST_ORDER -> List.of(lag, 1.0);
          case SECOND_ORDER -> List.of(lag * lag, 2 * damping * lag, 1.0);
          case INTEGRATING -> List.of(lag, 1.0, 0.0);
        };
    return new TransferFunction(
        List.of(gain), denominator.stream().dropWhile(c -> c == 0).toList(), delay);
  }

  /** Returns the transfer function as text, such as {@code 2 exp(-5 s) / (30 s + 1)}. */
  public String formula() {
    String lagging = Numbers.brief(lag, 4) + " s + 1";
    String denominator =
        switch (type) {
          case FIRST_ORDER -> "(" + lagging + ")";
          case SECOND_ORDER ->
              "(%s s^2 + %s s + 1)"
                  .formatted(Numbers.brief(lag * lag, 4), Numbers.brief(2 * damping * lag, 4));
          case INTEGRATING -> lag == 0 ? "s" : "(s (" + lagging + "))";
        };
    String deadTime = delay == 0 ? "" : " exp(-" + Numbers.brief(delay, 4) + " s)";
    return Numbers.brief(gain, 4) + deadTime + " / " + denominator;
  }
}
