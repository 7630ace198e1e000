package pid.ident.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import pid.core.BadInputException;
import pid.core.ident.Column;
import pid.core.ident.FitOptions;
import pid.core.ident.MatrixFit;
import pid.core.ident.ProcessModel;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.linear.Phasor;
import pid.core.network.RelativeGains;

/** Fits each output of a log to all its inputs, and pairs them. */
final class MatrixIdentification {
  private static final int MOST_LOOPS = 6;
  private static final int MOST_INPUTS = 12;

  /** An actuator that moves in more than this share of the rows may be a controller's. */
  private static final double BY_HAND = 0.25;

  /** An input needs this share of its size to be its own, and no copy of the others' moves. */
  private static final double OWN_SHARE = 0.1;

  /** Beyond this relative gain, a few percent of error in one path can turn the plant's sign. */
  private static final int GREATEST_RELATIVE_GAIN = 25;

  /** At so many radians over the log, every path is steady. */
  private static final double STEADY = 1e-6;

  private final List<Column> inputs;
  private final List<String> notes = new ArrayList<>();
  private final List<OutputPaths> outputs;
  private final double seen;

  MatrixIdentification(List<Recording> logs, FitOptions options) {
    inputs = OutputPaths.inputs(logs.get(0));
    requireSense(logs, options);
    logs.stream().flatMap(log -> log.notes().stream()).distinct().forEach(notes::add);
    double[] first = inputs.stream().mapToDouble(input -> input.values().get(0)).toArray();
    double[] off = first.clone();
    Arrays.fill(off, 0, logs.size(), logs.get(0).inputBefore().orElse(0));
    List<OutputPaths> guessed =
        logs.get(0).inputBefore().isPresent() ? guess(logs, off) : likelierStart(logs, first, off);
    outputs = guessed.stream().map(OutputPaths::search).toList();
    seen = Samples.of(logs.get(0)).end();
  }

  private List<OutputPaths> likelierStart(List<Recording> logs, double[] first, double[] off) {
    List<OutputPaths> resting = guess(logs, first);
    List<OutputPaths> switched = Arrays.equals(first, off) ? resting : guess(logs, off);
    if (criterion(switched) + Explanation.DECISIVE > criterion(resting)) {
      return resting;
    }
    notes.add(
        "the log is best explained with the process at rest and the actuators at 0 before the first row");
    return switched;
  }

  private static List<OutputPaths> guess(List<Recording> logs, double[] before) {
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
    Optional<String> unexplained =
        copiedInput()
            .or(() -> outputs.stream().flatMap(each -> each.objection().stream()).findFirst());
    Optional<List<Integer>> pairing = unexplained.isPresent() ? Optional.empty() : pairing();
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

  private Optional<String> copiedInput() {
    return IntStream.range(0, inputs.size())
        .filter(input -> !movesOnItsOwn(input))
        .mapToObj(
            input ->
                "the input \"%s\" moves only as the others do, so their effects cannot be told apart; step each at its own time"
                    .formatted(inputs.get(input).name()))
        .findFirst();
  }

  private boolean movesOnItsOwn(int input) {
    List<double[]> others = new ArrayList<>(outputs.get(0).moves());
    RealVector own = new ArrayRealVector(others.remove(input));
    RealMatrix rest = new Array2DRowRealMatrix(others.toArray(double[][]::new)).transpose();
    RealVector copied = rest.operate(new SingularValueDecomposition(rest).getSolver().solve(own));
    return own.getDistance(copied) > OWN_SHARE * own.getNorm();
  }

  private Optional<List<Integer>> pairing() {
    List<List<Optional<ProcessModel>>> paths =
        outputs.stream()
            .map(output -> IntStream.range(0, outputs.size()).mapToObj(output::from).toList())
            .toList();
    return relativeGains(paths, seen)
        .flatMap(
            gains ->
                gains
                    .pairing()
                    .filter(pairing -> interaction(gains, pairing) < GREATEST_RELATIVE_GAIN));
  }

  /** Returns those of the paths to each output from each actuator, in a log of some length. */
  static Optional<RelativeGains> relativeGains(
      List<List<Optional<ProcessModel>>> paths, double seen) {
    return RelativeGains.of(
        paths.stream()
            .map(row -> row.stream().map(path -> steady(path, seen)).toArray(Phasor[]::new))
            .toArray(Phasor[][]::new));
  }

  private static Phasor steady(Optional<ProcessModel> path, double seen) {
    Complex gain =
        path.map(model -> LoopShaping.response(model.transferFunction(), STEADY / seen))
            .orElse(Complex.ZERO);
    return new Phasor(gain.getReal(), gain.getImaginary());
  }

  /** Returns the greatest relative gain of a pairing. */
  static double interaction(RelativeGains gains, List<Integer> pairing) {
    return IntStream.range(0, pairing.size())
        .mapToDouble(output -> gains.array().get(output).get(pairing.get(output)))
        .max()
        .orElseThrow();
  }

  private static Optional<String> unpaired() {
    return Optional.of(
        "the actuators cannot set the outputs independently: no pairing has relative gains between 0 and "
            + GREATEST_RELATIVE_GAIN);
  }

  private Optional<String> vagueness(List<MatrixFit.Output> fitted) {
    return IntStream.range(0, fitted.size())
        .filter(i -> !ParameterRanges.isSure(fitted.get(i).pairedWith().orElseThrow().gain()))
        .mapToObj(
            i ->
                "the model of %s is too unsure to tune for: the log allows over twice or half its gain; log several steps of each input"
                    .formatted(outputs.get(i).name()))
        .findFirst();
  }
}
