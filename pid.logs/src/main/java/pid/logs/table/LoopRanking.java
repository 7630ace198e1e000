package pid.logs.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import pid.core.ident.Role;
import pid.logs.influence.Behaviour;

/**
 * Ranks the readings of a log by one figure: the evidence that the output follows the input, times
 * a factor for each sign in the names and in the way that the columns move.
 */
final class LoopRanking {
  /** So much evidence is worth little, and leaves the choice to the names. */
  private static final double SLIGHT = 20;

  /** The factor for a sign in the data. */
  private static final double SIGN = 4;

  /** One figure is far from another at this factor. */
  private static final double FAR = 2;

  /** A second input jumps by this share of its range, unlike a sensor with coarse steps. */
  private static final double JUMP = 0.2;

  private final NameOdds names;
  private final Map<Heading, Behaviour> behaviours = new LinkedHashMap<>();

  /** Puts the signals on the rows of the one that has most. */
  LoopRanking(NameOdds names, Map<Heading, LoggedSignal> signals, Timebase scale) {
    this.names = names;
    double[] rows =
        signals.values().stream()
            .map(signal -> signal.measuredTimes(scale))
            .max(Comparator.comparingInt(times -> times.length))
            .orElse(new double[0]);
    signals.forEach((column, signal) -> behaviours.put(column, behaviour(signal, rows, scale)));
  }

  /** The first row counts by itself, as a step may lie between two rows of the first time. */
  private static Behaviour behaviour(LoggedSignal signal, double[] rows, Timebase scale) {
    double[] values = new double[rows.length + 1];
    if (signal.isUsable()) {
      System.arraycopy(signal.heldAt(rows, scale), 0, values, 1, rows.length);
      values[0] = Double.isFinite(signal.first) ? signal.first : values[1];
    }
    return new Behaviour(values);
  }

  /**
   * Returns the best reading, then those that compete with it.
   *
   * @param setpoints gives the setpoint that is stated or named for an output
   */
  List<LoopColumns> contenders(
      List<Heading> inputs, List<Heading> outputs, Function<Heading, Optional<Heading>> setpoints) {
    List<LoopColumns> all = new ArrayList<>();
    for (Heading output : outputs) {
      inputs.stream()
          .filter(input -> !input.equals(output))
          .forEach(input -> all.add(weigh(input, output, setpoints.apply(output))));
    }
    all.sort(Comparator.comparingDouble(each -> -each.odds()));
    // The measurement follows its setpoint too, but through the controller.
    Optional<Heading> commanding =
        all.stream().filter(LoopColumns::controlled).findFirst().flatMap(LoopColumns::setpoint);
    List<LoopColumns> ranked =
        all.stream().filter(each -> commanding.filter(each::has).isEmpty()).toList();
    List<LoopColumns> contenders = new ArrayList<>();
    for (LoopColumns each : ranked) {
      if (FAR * each.odds() > ranked.get(0).odds()
          || (isLoopLike(each, ranked.get(0))
              && contenders.stream().noneMatch(each::sharesColumnWith))) {
        contenders.add(each);
      }
    }
    return contenders;
  }

  /** A second loop that is named as plainly competes, however weakly it was tested. */
  private boolean isLoopLike(LoopColumns reading, LoopColumns best) {
    return reading.evidence() > SLIGHT
        && names.names(Role.INPUT, reading.input())
        && nameOdds(Role.INPUT, reading.input()) >= nameOdds(Role.INPUT, best.input())
        && nameOdds(Role.OUTPUT, reading.output()) >= nameOdds(Role.OUTPUT, best.output());
  }

  private LoopColumns weigh(Heading input, Heading output, Optional<Heading> named) {
    Behaviour u = of(input);
    Behaviour y = of(output);
    Optional<Heading> setpoint = named.or(() -> unnamedSetpoint(input, output));
    Optional<Behaviour> r = setpoint.map(this::of);
    double evidence = y.evidenceOf(u, List.of());
    double unlikeControl = u.unlikeControlOf(y, r);
    boolean tracks = r.filter(y::tracks).isPresent();
    boolean controlled =
        FAR * unlikeControl < (tracks ? 1 : y.unlikeControlOf(u, Optional.empty()))
            && u.jump() < JUMP
            && y.jump() < JUMP;
    double odds =
        (SLIGHT + evidence)
            * nameOdds(Role.INPUT, input)
            * nameOdds(Role.OUTPUT, output)
            * sign(controlled || u.jump() > FAR * y.jump())
            * sign(controlled && tracks)
            / sign(y.jump() > FAR * u.jump() && y.jump() >= JUMP)
            / sign(u.isOff() || (u.isFlat() && !names.names(Role.INPUT, input)))
            / sign(y.isFlat())
            * NameOdds.together(input, output);
    return new LoopColumns(input, output, setpoint, evidence, odds, controlled);
  }

  /** A column whose name rules it out is here by the user's word. */
  private double nameOdds(Role role, Heading column) {
    return names.of(role, column) > 0 ? names.of(role, column) : 1;
  }

  private static double sign(boolean shown) {
    return shown ? SIGN : 1;
  }

  /** Returns the column that the output keeps to, and whose error the input answers. */
  private Optional<Heading> unnamedSetpoint(Heading input, Heading output) {
    Function<Heading, Double> unlikeControl =
        column -> of(input).unlikeControlOf(of(output), Optional.of(of(column)));
    double alone = of(input).unlikeControlOf(of(output), Optional.empty());
    return behaviours.keySet().stream()
        .filter(column -> !column.equals(input) && !column.equals(output))
        .filter(column -> of(output).tracks(of(column)) && FAR * unlikeControl.apply(column) < 1)
        .filter(column -> isSet(of(column)) || FAR * unlikeControl.apply(column) < alone)
        .min(Comparator.comparing(unlikeControl));
  }

  private static boolean isSet(Behaviour signal) {
    return signal.isIdle() || signal.jump() >= JUMP;
  }

  /** Returns those of some columns that step at times of their own, and move the output too. */
  List<Heading> otherInputs(LoopColumns loop, List<Heading> columns) {
    List<Behaviour> known = new ArrayList<>(List.of(of(loop.input())));
    List<Heading> found = new ArrayList<>();
    for (Heading column : columns) {
      Behaviour other = of(column);
      if (other.jump() >= JUMP
          && known.stream().allMatch(other::movesApartFrom)
          && of(loop.output()).evidenceOf(other, known) > 0) {
        known.add(other);
        found.add(column);
      }
    }
    return found;
  }

  boolean isIdle(Heading column) {
    return of(column).isIdle();
  }

  private Behaviour of(Heading column) {
    return Objects.requireNonNull(behaviours.get(column));
  }
}
