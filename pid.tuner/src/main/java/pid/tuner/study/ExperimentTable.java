package pid.tuner.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.Values;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Sensor;
import pid.core.plant.CoSimulationModel;
import pid.core.plant.ExternalModel;
import pid.core.plant.PlantModel;
import pid.core.sim.Simulator;

/** The keys of {@code [experiment]}. */
public final class ExperimentTable {
  private static final double PROVISIONAL_HORIZON = 10;

  private static final Parameter<List<Double>> SETPOINT =
      Parameter.numbers(
              "setpoint", "the target of each channel; under a load it defaults to initial.y")
          .optional();
  private static final Parameter<Map<String, Object>> INITIAL =
      Parameter.table(
              "initial",
              "{ y, dy, u } or named states at time 0; by default at rest at the operating point, or at 0")
          .optional();
  public static final Parameter<Double> HORIZON =
      Parameter.positive(
              "horizon",
              "how long a trial lasts, in the plant's unit of time; by default, until the loop is at rest")
          .optional();
  private static final Parameter<List<Double>> LOAD =
      Parameter.numbers("load", "a step added to the plant's input at time 0").optional();

  private static final Parameter<List<Map<String, Object>>> CHANGES =
      Parameter.of(
              "changes",
              "list of tables",
              "later steps, each { at, setpoint, load, over }; what one leaves out stays, and over makes a ramp",
              value -> Values.list(value, Values::table))
          .check(changes -> changes.size() <= 100, "must have at most 100 entries")
          .optional();
  private static final Parameter<Double> AT = Parameter.nonNegative("at", "the time of the change");
  private static final Parameter<Double> OVER =
      Parameter.nonNegative("over", "the time in which the setpoint ramps").orElse(0.0);
  private static final Parameter<Double> NOISE =
      Parameter.nonNegative("noise", "the RMS of the sensor's noise, which is new at each sample")
          .orElse(0.0);
  private static final Parameter<Double> RESOLUTION =
      Parameter.nonNegative("resolution", "the step of the sensor's reading").orElse(0.0);

  public static final Parameter<String> GOAL =
      Parameter.choice(
              "goal",
              "on a live loop, what the gains are for: the trial itself, or rejecting loads",
              "setpoint",
              "load")
          .orElse("setpoint");
  public static final Parameter<String> AGGREGATE =
      Parameter.choice("aggregate", "how the costs of the scenarios make one", "worst", "mean")
          .orElse("worst");
  public static final Parameter<Long> SCENARIOS =
      Parameter.integer(
              "scenarios",
              "seeded draws of the uncertain parameters, besides their corners and centre",
              0,
              10_000)
          .orElse(8L);
  public static final Parameter<Long> SCENARIO_SEED =
      Parameter.integer("scenario_seed", "the seed of those draws", Long.MIN_VALUE, Long.MAX_VALUE)
          .orElse(1L);
  public static final Parameter<Double> COST_NOISE =
      Parameter.nonNegative(
              "cost_noise",
              "relative standard deviation of noise on a search's simulated costs, to rehearse a real loop")
          .check(noise -> noise <= 0.25, "must be at most 0.25 (2% is 0.02)")
          .orElse(0.0);

  public static final Description DESCRIPTION =
      Description.of(
          "What is done to the loop in each trial.",
          SETPOINT,
          INITIAL,
          HORIZON,
          LOAD,
          CHANGES,
          MovedExperiment.REST_AT,
          NOISE,
          RESOLUTION,
          GOAL,
          AGGREGATE,
          SCENARIOS,
          SCENARIO_SEED,
          COST_NOISE);

  private ExperimentTable() {}

  /** Reads the table. Where it has no {@link #HORIZON}, the one returned is provisional. */
  static Experiment read(
      Settings settings, PlantModel plant, Controller controller, Simulator simulator) {
    int channels = plant.channels();
    InitialTable initial = new InitialTable(settings, INITIAL, plant);
    if (plant instanceof ExternalModel && settings.has(CHANGES)) {
      throw settings.invalid(CHANGES, "only a simulated plant takes later steps; remove them");
    } else if (plant instanceof ExternalModel && !settings.has(HORIZON)) {
      throw settings
          .table()
          .invalid("the key horizon is missing; add how long a trial on the plant lasts");
    } else if (!settings.has(SETPOINT) && !settings.has(LOAD) && !settings.has(CHANGES)) {
      throw settings.table().invalid("nothing happens in it; add a setpoint or a load");
    } else if (plant instanceof CoSimulationModel && !settings.has(SETPOINT)) {
      throw settings
          .table()
          .invalid(
              "the key setpoint is missing; add it, since this plant's first output is not known before it runs");
    }
    List<Double> y = initial.output(simulator);
    List<Double> setpoint = settings.has(SETPOINT) ? perChannel(settings, SETPOINT, channels) : y;
    List<Double> load = perChannel(settings, LOAD, channels);
    List<Experiment.Change> changes = changes(settings, new Experiment.Change(0, setpoint, load));
    double horizon = settings.find(HORIZON).orElse(lastStep(changes) + PROVISIONAL_HORIZON);
    Experiment stated =
        new Experiment(
            setpoint,
            y,
            initial.rate(),
            load,
            horizon,
            changes,
            initial.input(),
            initial.states(),
            sensor(settings, controller));
    return MovedExperiment.of(stated, settings, plant, simulator);
  }

  private static Sensor sensor(Settings settings, Controller controller) {
    for (Parameter<Double> key : List.of(NOISE, RESOLUTION)) {
      if (settings.get(key) > 0 && controller.sampleTime().isEmpty()) {
        throw settings.invalid(
            key, "it is that of each sample, so it needs sample_time in [controller]; add that");
      }
    }
    return new Sensor(settings.get(NOISE), settings.get(RESOLUTION));
  }

  /** Returns the first setpoint and load, and then each change. */
  public static Stream<Experiment.Change> steps(Experiment experiment) {
    return Stream.concat(Stream.of(experiment.at(-1)), experiment.changes().stream());
  }

  /** Returns the time at which the last step is made, or the last ramp ends. */
  static double lastStep(List<Experiment.Change> changes) {
    return changes.stream().mapToDouble(change -> change.at() + change.over()).max().orElse(0);
  }

  private static List<Experiment.Change> changes(Settings settings, Experiment.Change first) {
    List<Experiment.Change> changes = new ArrayList<>();
    Experiment.Change last = first;
    int channels = first.load().size();
    for (Map<String, Object> entry : settings.find(CHANGES).orElse(List.of())) {
      Settings change =
          Settings.of(
              new Table("experiment.changes", entry, settings.table().origin()),
              List.of(AT, SETPOINT, LOAD, OVER));
      boolean rampsAtOnce = changes.isEmpty() && change.get(OVER) > 0 && !change.has(LOAD);
      if (change.get(OVER) > 0 && !change.has(SETPOINT)) {
        throw change.invalid(
            OVER, "only a setpoint ramps; add the setpoint to reach, or remove this");
      } else if ((change.get(AT) <= last.at() && !rampsAtOnce)
          || change.get(AT) >= settings.find(HORIZON).orElse(Double.POSITIVE_INFINITY)) {
        throw change.invalid(AT, "the times must rise from above 0, and stay below the horizon");
      }
      last =
          new Experiment.Change(
              change.get(AT),
              change.has(SETPOINT) ? perChannel(change, SETPOINT, channels) : last.setpoint(),
              change.has(LOAD) ? perChannel(change, LOAD, channels) : last.load(),
              change.get(OVER));
      changes.add(last);
    }
    return changes;
  }

  static List<Double> perChannel(Settings settings, Parameter<List<Double>> key, int channels) {
    List<Double> values = settings.find(key).orElse(Collections.nCopies(channels, 0.0));
    if (values.size() != channels) {
      throw settings.invalid(
          key,
          "wrong dimension: %s given, but the plant has %s; give one number for each channel"
              .formatted(values.size(), channels == 1 ? "1 channel" : channels + " channels"));
    }
    return values;
  }
}
