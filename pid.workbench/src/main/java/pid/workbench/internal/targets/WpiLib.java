package pid.workbench.internal.targets;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.core.loop.Feedforward;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.Capabilities.Derivative;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** WPILib's class PIDController, after its Java source. */
@Component(service = Target.class)
@TypeName("wpilib")
public final class WpiLib extends UnsignedTarget {
  private static final double USUAL_PERIOD = 0.02;

  public WpiLib() {
    super("u = kp e + ki integral(e) + kd de/dt", "kp", "ki", "kd");
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.BASIC
        .withUsualSampleTime(USUAL_PERIOD)
        .withDerivativeOn(Derivative.ERROR)
        .withSetpointFeedforward()
        .withOutputLimits(AntiWindup.CLAMP);
  }

  @Override
  public void configure(SheetWriter sheet) {
    double period = sheet.sampleTime().orElseThrow();
    List<Double> k = sheet.numbers();
    String output = (sheet.isDirectActing() ? "-" : "") + "pid.calculate(measurement, setpoint)";
    sheet.set("period", period, "s");
    sheet.set("negate_output", sheet.isDirectActing());
    sheet.code(
        "PIDController pid = new PIDController(%s, %s, %s, %s);",
        k.get(0), k.get(1), k.get(2), period);
    output += feedforward(sheet);
    if (sheet.outputLimits().isPresent()) {
      Range limits = sheet.outputLimits().get();
      Range integral = sheet.isDirectActing() ? new Range(-limits.max(), 0 - limits.min()) : limits;
      sheet.set("minimumIntegral", integral.min());
      sheet.set("maximumIntegral", integral.max());
      sheet.code("pid.setIntegratorRange(%s, %s);", integral.min(), integral.max());
      sheet.code("double output = MathUtil.clamp(%s, %s, %s);", output, limits.min(), limits.max());
    } else {
      sheet.code("pid.setIntegratorRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);");
      sheet.code("double output = %s;", output);
    }
    sheet.note("without setIntegratorRange, WPILib keeps the integral term within -1 and 1");
  }

  /** Returns the terms to add to the output. kV is the gain from a speed, and kA from its rate. */
  private static String feedforward(SheetWriter sheet) {
    Feedforward gains = sheet.feedforward();
    if (gains.equals(Feedforward.NONE)) {
      return "";
    }
    boolean ofSpeed = gains.setpoint() != 0;
    double kv = ofSpeed ? gains.setpoint() : gains.setpointRate();
    sheet.set("kV", kv);
    sheet.code("double kV = %s;", kv);
    if (gains.setpointRate() != 0) {
      sheet.note(
          "setpointRate is the slope of the setpoint's ramp or profile, per second, and 0 at a step");
    }
    if (ofSpeed && gains.setpointRate() != 0) {
      sheet.set("kA", gains.setpointRate());
      sheet.code("double kA = %s;", gains.setpointRate());
      return " + kV * setpoint + kA * setpointRate";
    }
    return ofSpeed ? " + kV * setpoint" : " + kV * setpointRate";
  }
}
