package pid.workbench.internal.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.form.Convention;
import pid.core.form.Form;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.core.loop.SampledPid;
import pid.core.text.Numbers;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.DeviceLaw;
import pid.workbench.export.Sheet;
import pid.workbench.export.SheetWriter;

/** A sheet while its target fills it in. */
final class Worksheet implements SheetWriter {
  private final TargetSetup setup;
  private final Tuned tuned;
  private final Controller controller;
  private final Capabilities can;
  private final AdaptedDesign adapted;
  private final List<Double> numbers;
  private final Structure structure;
  private final List<Sheet.Setting> settings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final StringJoiner code = new StringJoiner("\n");
  private final Map<String, DeviceLaw> alternatives = new LinkedHashMap<>();
  private Optional<DeviceLaw> law = Optional.empty();
  private Optional<Sheet.Trial> trial = Optional.empty();
  private boolean wholeFile;
  private boolean asDesigned;

  Worksheet(TargetSetup setup, Tuned tuned) {
    this.setup = setup;
    this.tuned = tuned;
    controller = tuned.controller();
    can = setup.target().capabilities();
    adapted = new AdaptedDesign(setup, tuned);
    numbers = setup.write(tuned.gains());
    structure = adapted.structure();
  }

  /** Lets the target add its settings, and compares what it then does with the design. */
  void fillIn() {
    Convention convention = setup.convention();
    for (int i = 0; i < numbers.size(); i++) {
      set(setup.target().terms().get(i), numbers.get(i), convention.units().get(i));
    }
    setup.target().configure(this);
    notes.addAll(setup.scaling().notes());
    if (convention.form() == Form.BAND && convention.spanRatio() == 1) {
      note(
          "this band holds if the measurement and the output have equal spans; if not, give --spans");
    }
    if (tuned.design().controller().isPresent()) {
      compare();
    } else if (structure.sampleTime.isPresent() && (wholeFile || !asDesigned)) {
      adviseWithoutDesign(structure.sampleTime.getAsDouble());
    }
    warnings.addAll(tuned.design().warnings());
    warnings.addAll(setup.scaling().warnings());
  }

  /** Tells whether it sets up a controller whose law is known, and not a mere form. */
  boolean hasKnownLaw() {
    boolean unknownAntiWindup =
        structure.antiWindup.isPresent() && can.antiWindup() == AntiWindup.NONE;
    return !(setup.target() instanceof TextbookForm) && (!unknownAntiWindup || law.isPresent());
  }

  /** Returns that controller, for an experiment of this length. */
  DeviceUnderTrial device(double horizon) {
    Scaling scaling = setup.scaling();
    FeedforwardLaw designed =
        (period, first, output, added) -> {
          SampledPid pid =
              new SampledPid(controller, gains(), period, first, 0, OptionalDouble.of(output));
          return (setpoint, y) -> pid.update(setpoint, y, added.getAsDouble());
        };
    return new DeviceUnderTrial(
        tuned,
        asDesigned ? designed : scaling.inPlantUnits(law.orElse(declaredLaw())),
        structure.sampleTime.orElse(tuned.units().seconds() * horizon / DeviceUnderTrial.CYCLES),
        structure.sampleTime.isEmpty(),
        structure.outputLimits.map(
            own -> new Range(own.min() / scaling.output(), own.max() / scaling.output())),
        alternatives,
        structure.matchingKeys,
        asDesigned ? controller.feedforward() : structure.feedforward);
  }

  Tuned tuned() {
    return tuned;
  }

  Structure structure() {
    return structure;
  }

  void warn(String text) {
    warnings.add(text);
  }

  void tried(Sheet.Trial verdict) {
    trial = Optional.of(verdict);
  }

  Sheet toSheet() {
    return new Sheet(
        setup.name(),
        setup.target().law(),
        setup.convention(),
        gains(),
        settings,
        code.toString(),
        wholeFile,
        notes,
        differences,
        warnings,
        trial);
  }

  private void compare() {
    if (!asDesigned) {
      differences.addAll(0, structure.differences(controller, gains(), setup.scaling().output()));
    }
    structure.sampling(controller).ifPresent(text -> differences.add(0, text));
  }

  private void adviseWithoutDesign(double sampleTime) {
    if (Math.abs(gains().ki()) * sampleTime > Math.abs(gains().kp()) / 2) {
      note(
          "the sample time is long for these gains; check the loop by tuning with it in [controller]");
    }
    note(
        "the controller that these gains were tuned with is unknown; give --problem to carry over its filter, weight and limits");
  }

  @Override
  public Gains gains() {
    return tuned.gains();
  }

  @Override
  public List<Double> numbers() {
    return numbers;
  }

  @Override
  public Controller controller() {
    return controller;
  }

  @Override
  public OptionalDouble sampleTime() {
    return adapted.sampleTime();
  }

  @Override
  public OptionalDouble filterTime() {
    return adapted.filterTime();
  }

  @Override
  public Optional<Range> outputLimits() {
    return adapted.outputLimits();
  }

  @Override
  public double setpointWeight() {
    return adapted.setpointWeight();
  }

  @Override
  public boolean derivativeOnError() {
    return adapted.derivativeOnError();
  }

  @Override
  public Feedforward feedforward() {
    Feedforward own = structure.feedforward;
    Scaling scaling = setup.scaling();
    Map<String, Feedforward.LeadLag> loads = new LinkedHashMap<>();
    own.loads()
        .forEach(
            (name, path) ->
                loads.put(
                    name,
                    new Feedforward.LeadLag(
                        path.gain() * scaling.output(), path.lead(), path.lag())));
    return new Feedforward(
        own.setpoint() * scaling.gain(), own.setpointRate() * scaling.gain(), loads);
  }

  @Override
  public OptionalDouble rateLimit() {
    return controller.rateLimit().stream().map(rate -> rate * setup.scaling().output()).findAny();
  }

  @Override
  public void set(String name, Object value, String unit) {
    settings.add(new Sheet.Setting(name, value, unit));
  }

  @Override
  public void code(String format, Object... arguments) {
    code.add(format.formatted(Stream.of(arguments).map(Numbers::briefValue).toArray()));
  }

  @Override
  public void file(String text) {
    code.add(text);
    wholeFile = true;
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }

  @Override
  public void differs(String text) {
    differences.add(text);
  }

  @Override
  public void hasSampleTime(double seconds) {
    structure.sampleTime = OptionalDouble.of(seconds);
  }

  @Override
  public void hasFilter(double seconds) {
    structure.filter = seconds;
  }

  @Override
  public void hasSetpointWeight(double weight) {
    structure.setpointWeight = weight;
  }

  @Override
  public void hasDerivativeOnError(boolean onError) {
    structure.derivativeOnError = onError;
  }

  @Override
  public void hasOutputLimits(Range limits) {
    structure.outputLimits = Optional.of(limits);
  }

  @Override
  public void hasRateLimit() {
    structure.rateLimit = true;
  }

  @Override
  public void hasAntiWindup(String method) {
    structure.antiWindup = Optional.of(method);
  }

  @Override
  public void hasDesignedStructure() {
    asDesigned = true;
  }

  @Override
  public DeviceLaw declaredLaw() {
    double sign = isDirectActing() && !setup.target().takesNegativeGains() ? -1 : 1;
    double noLimit = Double.POSITIVE_INFINITY;
    return new DeclaredLaw(
        setup.read(numbers).times(sign * setup.scaling().gain()),
        feedforward().setpoint(),
        structure,
        can.antiWindup(),
        outputLimits(),
        structure.rateLimit ? rateLimit().orElse(noLimit) : noLimit);
  }

  @Override
  public void runs(DeviceLaw own) {
    law = Optional.of(own);
  }

  @Override
  public void wouldRun(String change, DeviceLaw changed) {
    alternatives.put(change, setup.scaling().inPlantUnits(changed));
  }
}
