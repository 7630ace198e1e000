package pid.live.modbus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.form.Convention;

/**
 * The gains as the PLC holds them.
 *
 * @param registers one for each term of the form; a PI controller may lack the third
 */
record GainRegisters(Convention convention, List<Register> registers) {
  /** Returns the words of each register, unless the form or a register cannot hold these gains. */
  Optional<Map<String, List<Integer>>> encode(Gains gains) {
    List<Double> terms;
    try {
      terms = convention.express(gains);
    } catch (BadInputException e) {
      return Optional.empty();
    }
    Map<String, List<Integer>> words = new LinkedHashMap<>();
    for (int i = 0; i < registers.size(); i++) {
      Register register = registers.get(i);
      register.encode(terms.get(i)).ifPresent(held -> words.put(register.name(), held));
    }
    return words.size() == registers.size() ? Optional.of(words) : Optional.empty();
  }

  /**
   * Returns the gains that these words stand for, unless they make no controller, as ti = 0 does
   * not.
   */
  Optional<Gains> decode(Map<String, List<Integer>> words) {
    List<Double> terms = new ArrayList<>(List.of(0.0, 0.0, 0.0));
    for (int i = 0; i < registers.size(); i++) {
      terms.set(
          i, registers.get(i).decode(Objects.requireNonNull(words.get(registers.get(i).name()))));
    }
    try {
      return Optional.of(convention.gains(terms));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  Optional<Gains> round(Gains gains) {
    return encode(gains).flatMap(this::decode);
  }

  /**
   * The requests that change the gains, in order.
   *
   * @param lapses how many of the mixtures of old and new gains on the way are not known to be
   *     stable
   */
  record Route(List<List<Register>> requests, int lapses) {}

  /** Finds the safest order. Registers that lie side by side change at once, in one request. */
  Route route(
      Map<String, List<Integer>> from, Map<String, List<Integer>> to, Predicate<Gains> stable) {
    List<List<Register>> changed =
        Register.blocks(registers).stream()
            .filter(
                block ->
                    block.stream()
                        .anyMatch(one -> !Objects.equals(from.get(one.name()), to.get(one.name()))))
            .toList();
    if (changed.size() < 2) {
      return new Route(changed, 0);
    }
    List<Route> routes = new ArrayList<>();
    for (List<Register> first : changed) {
      Map<String, List<Integer>> mixture = new HashMap<>(from);
      first.forEach(one -> mixture.put(one.name(), Objects.requireNonNull(to.get(one.name()))));
      Route rest = route(mixture, to, stable);
      int lapse = decode(mixture).filter(stable).isPresent() ? 0 : 1;
      routes.add(
          new Route(
              Stream.concat(Stream.of(first), rest.requests().stream()).toList(),
              lapse + rest.lapses()));
    }
    return Collections.min(routes, Comparator.comparingInt(Route::lapses));
  }
}
