package pid.workbench.internal.targets;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.Capabilities.Derivative;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** Python's simple-pid 2, after simple_pid/pid.py. */
@Component
@TypeName("simple-pid")
public final class SimplePid implements Target {

  @Override
  public String law() {
    return "u = Kp e + Ki integral(e) - Kd dy/dt";
  }

  @Override
  public List<String> terms() {
    return List.of("Kp", "Ki", "Kd");
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.BASIC
        .withDerivativeOn(Derivative.EITHER)
        .withSetpointWeights(Range.exactly(0))
        .withOutputLimits(AntiWindup.CLAMP);
  }

  @Override
  public void configure(SheetWriter sheet) {
    boolean onMeasurement = sheet.setpointWeight() == 0;
    boolean onError = sheet.derivativeOnError();
    List<Double> k = sheet.numbers();
    sheet.set("proportional_on_measurement", onMeasurement);
    sheet.set("differential_on_measurement", !onError);
    sheet.code(
        "pid = PID(%s, %s, %s, setpoint=setpoint, sample_time=None,", k.get(0), k.get(1), k.get(2));
    sheet.code(
        "          proportional_on_measurement=%s, differential_on_measurement=%s)",
        onMeasurement ? "True" : "False", onError ? "False" : "True");
    sheet.outputLimits().ifPresent(limits -> limit(sheet, limits));
    // With a sample_time of its own it would skip every call that comes a little early.
    sheet
        .sampleTime()
        .ifPresent(seconds -> sheet.code("# Call output = pid(measurement) every %s s.", seconds));
    if (onError && sheet.gains().kd() != 0) {
      sheet.note("its first call has no derivative, so only later setpoint steps kick");
    }
  }

  private static void limit(SheetWriter sheet, Range limits) {
    sheet.set("output_min", limits.min());
    sheet.set("output_max", limits.max());
    sheet.code("pid.output_limits = (%s, %s)", limits.min(), limits.max());
    if (sheet.setpointWeight() == 0) {
      sheet.differs(
          "its clamped integral must also cancel the proportional term, so a distant setpoint may never be reached; tune with setpoint_weight = 1");
    }
  }
}
