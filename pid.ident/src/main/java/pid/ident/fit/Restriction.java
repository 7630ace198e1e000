package pid.ident.fit;

import static pid.ident.model.Coefficient.BACKLASH;
import static pid.ident.model.Coefficient.BREAKAWAY;
import static pid.ident.model.Coefficient.DELAY;
import static pid.ident.model.Coefficient.FRICTION;
import static pid.ident.model.Coefficient.INERTIA;
import static pid.ident.model.Coefficient.LAG;
import static pid.ident.model.Coefficient.OVERTRAVEL;
import static pid.ident.model.Coefficient.POLE;
import static pid.ident.model.Coefficient.SWING;
import static pid.ident.model.Coefficient.TAIL;
import static pid.ident.model.Coefficient.TAIL_TIME;
import static pid.ident.model.Coefficient.VALVE_LAG;
import static pid.ident.model.Coefficient.ZERO;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import pid.core.BadInputException;
import pid.core.ident.Column;
import pid.core.ident.FitOptions;
import pid.core.ident.ModelType;
import pid.core.ident.Role;
import pid.core.text.Numbers;
import pid.core.text.Suggestions;
import pid.ident.model.ParametricModel;

/** Takes any model of the family to one that the options allow and the test can show. */
final class Restriction implements UnaryOperator<ParametricModel> {
  /** A lag is at most so many horizons long. Beyond that it is an integrator. */
  private static final double LONGEST = 1000;

  /** A disturbance that swings fewer times in the log could stand in for the response. */
  private static final double FEWEST_SWINGS = 2;

  private final FitOptions options;
  private final Map<String, Double> pins;

  /** The levels that the input had, which show one slope less. */
  private final int levels;

  private final boolean holdsLevels;
  private final boolean showsDeadBand;
  private final double step;
  private final double longestSwing;

  Restriction(FitOptions options, EvenLog cells) {
    this.options = options;
    pins = options.pinned();
    step = cells.step;
    longestSwing = cells.samples.end() / FEWEST_SWINGS;
    levels = pins.containsKey("gain") ? 2 : cells.samples.marks().length;
    holdsLevels =
        cells.samples.isStepped()
            || cells
                .log
                .find(Role.SETPOINT)
                .map(Column::values)
                .filter(Samples::isStepped)
                .filter(setpoint -> Arrays.stream(setpoint.toArray()).distinct().count() > 2)
                .isPresent();
    showsDeadBand = levels > 2 && cells.samples.reverses();
  }

  /** Refuses pins that describe no process. */
  static void check(FitOptions options) {
    List<String> known = options.type().orElse(ModelType.SECOND_ORDER).parameters();
    new TreeMap<>(options.pinned())
        .forEach(
            (name, value) -> {
              if (!known.contains(name)) {
                throw new BadInputException(
                    "--pin: " + Suggestions.unknown("parameter", name, known));
              } else if (!name.equals("delay") && options.type().isEmpty()) {
                throw new BadInputException(
                    "--pin: the meaning of " + name + " depends on the model; give --model too");
              }
              boolean mayBeZero =
                  name.equals("delay") || (name.equals("lag") && hasMainPole(options.type().get()));
              double size = name.equals("gain") ? Math.abs(value) : value;
              if (!((size >= 1e-30 && size <= 1e30) || (mayBeZero && value == 0))) {
                throw new BadInputException(
                    "--pin: a %s of %s describes no process".formatted(name, Numbers.brief(value)));
              }
            });
  }

  /** Tells whether a shape has a pole besides its lag. */
  static boolean hasMainPole(ModelType type) {
    return type != ModelType.FIRST_ORDER && type != ModelType.SECOND_ORDER;
  }

  /** Tells whether the test holds the process at three levels or more, by hand or by a setpoint. */
  boolean showsCurves() {
    return levels > 2 && holdsLevels;
  }

  /** Returns a model without disturbances or a dead band. */
  static ParametricModel linear(ParametricModel model) {
    return model.undisturbed().without(BACKLASH);
  }

  boolean showsDeadBand() {
    return showsDeadBand;
  }

  @Override
  public ParametricModel apply(ParametricModel free) {
    ParametricModel model = free.without(VALVE_LAG, FRICTION, BREAKAWAY, OVERTRAVEL);
    model = options.type().isPresent() ? shaped(model, options.type().get()) : resolvable(model);
    // A disturbance could undo what the user has stated.
    model = pins.isEmpty() && options.type().isEmpty() ? model : model.undisturbed();
    model = model.swingPeriod().orElse(0) > longestSwing ? model.without(SWING) : model;
    model = levels > 2 ? model : model.straightened();
    model = showsDeadBand ? model : model.without(BACKLASH);
    model = pins.containsKey("delay") ? model.withTime(DELAY, pins.get("delay")) : model;
    double sign = model.pole() < 0 ? -1 : 1;
    return pins.containsKey("gain") ? model.withGain(sign * pins.get("gain")) : model;
  }

  /** Ringing or a zero whose lag is quicker than a cell would only fit the noise. */
  private ParametricModel resolvable(ParametricModel model) {
    if (model.has(INERTIA)) {
      return model.time(INERTIA) < step ? model.withTime(INERTIA, step) : model;
    }
    double least = model.has(ZERO) ? model.equalLags() * step : 0;
    return model.time(LAG) < least ? model.withTime(LAG, least) : model;
  }

  private ParametricModel shaped(ParametricModel free, ModelType type) {
    ParametricModel model = free.without(ZERO, TAIL, TAIL_TIME).withIntegrators(0);
    double rate = Math.max(Math.abs(model.pole()), 1 / (LONGEST * model.scales().horizon()));
    return switch (type) {
      case FIRST_ORDER ->
          model.without(LAG, INERTIA).withPole(1 / pins.getOrDefault("lag", 1 / rate));
      case SECOND_ORDER -> secondOrder(model, rate);
      case INTEGRATING -> withOneLag(model.without(POLE).withIntegrators(1));
      case DOUBLE_INTEGRATING -> withOneLag(model.without(POLE).withIntegrators(2));
      case UNSTABLE -> withOneLag(model.withPole(-rate));
    };
  }

  private ParametricModel withOneLag(ParametricModel model) {
    Double lag = pins.get("lag");
    ParametricModel one = model.withEqualLags(1);
    return lag == null ? one : lag == 0 ? one.without(LAG) : one.withTime(LAG, lag);
  }

  private ParametricModel secondOrder(ParametricModel model, double rate) {
    ParametricModel section = model;
    if (!model.has(INERTIA)) {
      double slow = Math.min(1 / rate, model.scales().horizon());
      double quick = Math.max(model.time(LAG), slow / LONGEST);
      section = model.withTime(INERTIA, Math.sqrt(slow * quick)).withTime(LAG, slow + quick);
    }
    if (model.has(POLE)) {
      double gain = model.pole() > 0 ? model.gain() : model.withPole(rate).gain();
      section = section.without(POLE).withGain(gain);
    }
    if (pins.containsKey("lag")) {
      section = section.withTime(INERTIA, pins.get("lag"));
    }
    return pins.containsKey("damping")
        ? section.withTime(LAG, 2 * pins.get("damping") * section.time(INERTIA))
        : section;
  }
}
