package pid.live.modbus;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import pid.core.Range;
import pid.core.text.Numbers;

/** A PLC's registers, by name. */
record Plc(PlcModel model, Link link) {
  private static final double READ_BACK_PERIOD = 0.02;

  Map<String, List<Integer>> read(List<Register> registers) throws IOException {
    Map<String, List<Integer>> words = new LinkedHashMap<>();
    for (List<Register> block : Register.blocks(registers)) {
      Register first = block.get(0);
      List<Integer> all =
          link.read(
              first.input(), first.address(), block.get(block.size() - 1).end() - first.address());
      block.forEach(
          one ->
              words.put(
                  one.name(),
                  List.copyOf(
                      all.subList(one.address() - first.address(), one.end() - first.address()))));
    }
    return words;
  }

  /**
   * Writes registers that lie side by side, and reads them back, since a PLC may clamp or ignore a
   * write.
   */
  void write(List<Register> block, Map<String, List<Integer>> words)
      throws IOException, InterruptedException {
    link.write(
        block.get(0).address(),
        block.stream()
            .flatMap(one -> Objects.requireNonNull(words.get(one.name())).stream())
            .toList());
    double deadline = link.now() + model.endpoint().timeout();
    for (var seen = read(block);
        !words.entrySet().containsAll(seen.entrySet());
        seen = read(block)) {
      if (link.now() > deadline) {
        throw new IOException(
            "after a write of " + model.show(only(block, words)) + " it holds " + model.show(seen));
      }
      link.sleep(READ_BACK_PERIOD);
    }
  }

  static Map<String, List<Integer>> only(
      List<Register> registers, Map<String, List<Integer>> words) {
    Map<String, List<Integer>> part = new LinkedHashMap<>(words);
    part.keySet().retainAll(registers.stream().map(Register::name).toList());
    return part;
  }

  static double value(Register register, Map<String, List<Integer>> words) {
    return register.decode(Objects.requireNonNull(words.get(register.name())));
  }

  /** Words what is wrong with the measurement, if it is not within the limits. NaN never is. */
  Optional<String> breach(Map<String, List<Integer>> words) {
    double y = value(model.measurement(), words);
    Range limits = model.limits();
    return limits.contains(y)
        ? Optional.empty()
        : Optional.of(
            "the measurement is %s, outside the limits of %s to %s"
                .formatted(
                    Numbers.brief(y), Numbers.brief(limits.min()), Numbers.brief(limits.max())));
  }

  @Override
  public String toString() {
    return "the PLC at " + model.endpoint();
  }
}
