package pid.live.modbus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.Settings;
import pid.core.linear.TransferFunction;
import pid.core.plant.ExternalModel;
import pid.core.text.Numbers;

/**
 * A loop in a PLC, as the problem describes it.
 *
 * @param limits of the measurement, outside which a run ends
 * @param steady the table {@code plant.steady}, whose defaults depend on the experiment
 */
public record PlcModel(
    Endpoint endpoint,
    Register measurement,
    Register setpoint,
    Optional<Register> output,
    Optional<Register> heartbeat,
    GainRegisters gains,
    Range limits,
    Optional<Double> period,
    Settings steady,
    Optional<TransferFunction> approximation)
    implements ExternalModel {

  /** Returns the gains that the registers would hold in place of these, if they can. */
  public Optional<Gains> round(Gains proposed) {
    return gains.round(proposed);
  }

  /** Returns the value of each register that a run writes and that these words cover. */
  public Map<String, Double> values(Map<String, List<Integer>> words) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Register register : writable()) {
      List<Integer> held = words.get(register.name());
      if (held != null && held.size() == register.size()) {
        values.put(register.name(), register.decode(held));
      }
    }
    return values;
  }

  /** Words the same for people. */
  public String show(Map<String, List<Integer>> words) {
    return values(words).entrySet().stream()
        .map(one -> one.getKey() + " " + Numbers.brief(one.getValue(), 7))
        .collect(Collectors.joining(", "));
  }

  List<Register> writable() {
    return Stream.concat(gains.registers().stream(), Stream.of(setpoint)).toList();
  }

  List<Register> registers() {
    return Stream.of(
            writable().stream(), Stream.of(measurement), output.stream(), heartbeat.stream())
        .flatMap(Function.identity())
        .toList();
  }
}
