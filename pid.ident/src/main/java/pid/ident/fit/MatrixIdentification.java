package pid.ident.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.ident.Column;
import pid.core.ident.FitOptions;
import pid.core.ident.MatrixFit;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;

/** Fits each output of a log to all its inputs, and pairs them. */
final class MatrixIdentification {
  private static final int MOST_LOOPS = 6;
  private static final int MOST_INPUTS = 12;

  /** An actuator that moves in more than this share of the rows may be a controller's. */
  private static final double BY_HAND = 0.25;

  private final List<Column> inputs;
  private final List<String> notes = new ArrayList<>();
  private final List<OutputPaths> outputs;

  MatrixIdentification(List<Recording> logs, FitOptions options) {
    inputs = OutputPaths.inputs(logs.get(0));
    requireSense(logs, options);
    logs.stream().flatMap(log -> log.notes().stream()).distinct().forEach(notes::add);
    double[] first = inputs.stream().mapToDouble(input -> input.values().get(0)).toArray();
    double[] off = first.clone();
    Arrays.fill(off, 0, logs.size(), logs.get(0).inputBefore().orElse(0));
    outputs =
        logs.get(0).inputBefore().isPresent() ? fit(logs, off) : likelierStart(logs, first, off);
  }

  private List<OutputPaths> likelierStart(List<Recording> logs, double[] first, double[] off) {
    List<OutputPaths> resting = fit(logs, first);
    List<OutputPaths> switched = Arrays.equals(first, off) ? resting : fit(logs, off);
    if (criterion(switched) + Explanation.DECISIVE > criterion(resting)) {
      return resting;
    }
    notes.add(
        "the log is best explained with the process at rest and the actuators at 0 before the first row");
    return switched;
  }

  private static List<OutputPaths> fit(List<Recording> logs, double[] before) {
    return logs.stream().map(log -> new OutputPaths(log, before)).toList();
  }

  private static double criterion(List<OutputPaths> outputs) {
    return outputs.stream().mapToDouble(OutputPaths::criterion).sum();
  }

  private void requireSense(List<Recording> logs, FitOptions options) {
    String source = logs.get(0).source();
    List<Column> all =
        Stream.concat(inputs.stream(), logs.stream().map(log -> log.column(Role.OUTPUT))).toList();
    if (options.type().isPresent() || !options.pinned().isEmpty()) {
      throw new BadInputException("--model and --pin are for one output; leave them out");
    } else if (logs.size() < 2
        || logs.size() > Math.min(MOST_LOOPS, inputs.size())
        || inputs.size() > MOST_INPUTS) {
      throw new BadInputException(
          "give --output 2 to %d times, and an --input for each; up to %d inputs in all, the measured loads last"
              .formatted(MOST_LOOPS, MOST_INPUTS));
    } else if (all.stream().map(each -> each.number() + each.name()).distinct().count()
        < all.size()) {
      throw new BadInputException(source + ": give each column once, as --input or as --output");
    }
    for (int i = 0; i < inputs.size(); i++) {
      Series values = inputs.get(i).values();
      long moves =
          IntStream.range(1, values.size())
              .filter(row -> values.get(row) != values.get(row - 1))
              .count();
      if (moves == 0) {
        throw new BadInputException(
            "%s: the input \"%s\" never moves; step each input, or leave this one out"
                .formatted(source, inputs.get(i).name()));
      } else if (i < logs.size() && moves > BY_HAND * values.size() && !options.openLoop()) {
        throw new BadInputException(
            "%s: the input \"%s\" moves as often as a controller's output, and several outputs are fitted only from a test in manual; if it is one, give --open-loop"
                .formatted(source, inputs.get(i).name()));
      }
    }
  }

  MatrixFit toFit() {
    List<Double> rest =
        outputs.stream().anyMatch(OutputPaths::integrates)
            ? outputs.get(0).inputsBefore()
            : inputs.stream()
                .map(input -> Arrays.stream(input.values().toArray()).average().orElseThrow())
                .toList();
    int loops = outputs.size();
    double[][] gains = new double[loops][];
    Arrays.setAll(
        gains, i -> IntStream.range(0, loops).mapToDouble(outputs.get(i)::gain).toArray());
    Optional<String> unexplained =
        outputs.stream().flatMap(each -> each.objection().stream()).findFirst();
    Optional<List<Integer>> pairing =
        unexplained.isPresent() ? Optional.empty() : LoopPairing.of(gains);
    List<MatrixFit.Output> fitted =
        IntStream.range(0, loops)
            .mapToObj(i -> outputs.get(i).at(rest, pairing.map(each -> each.get(i))))
            .toList();
    return new MatrixFit(
        inputs,
        rest,
        fitted,
        notes,
        outputs.stream()
            .flatMap(each -> Stream.concat(each.log.warnings().stream(), each.warnings()))
            .distinct()
            .toList(),
        unexplained.or(() -> pairing.isEmpty() ? unpaired() : vagueness(fitted)));
  }

  private static Optional<String> unpaired() {
    return Optional.of(
        "the actuators cannot set the outputs independently: no pairing has relative gains between 0 and "
            + LoopPairing.GREATEST);
  }

  private Optional<String> vagueness(List<MatrixFit.Output> fitted) {
    return IntStream.range(0, fitted.size())
        .filter(i -> isVague(fitted.get(i).pairedWith().orElseThrow()))
        .mapToObj(
            i ->
                "the model of %s is too unsure to tune for: the log allows over twice or half its gain; log several steps of each input"
                    .formatted(outputs.get(i).name()))
        .findFirst();
  }

  private static boolean isVague(MatrixFit.Response path) {
    return !(Math.max(
            path.gain().min() / path.model().gain(), path.gain().max() / path.model().gain())
        < 2);
  }
}
