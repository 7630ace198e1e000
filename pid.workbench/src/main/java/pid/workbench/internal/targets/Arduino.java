package pid.workbench.internal.targets;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** Brett Beauregard's Arduino PID Library 1.2, after PID_v1.cpp. */
@Component(service = Target.class)
@TypeName("arduino")
public final class Arduino extends UnsignedTarget {

  private static final double USUAL_SAMPLE_TIME = 0.1;
  private static final Range USUAL_LIMITS = new Range(0, 255);
  private static final double MS_PER_SECOND = 1000;

  public Arduino() {
    super("u = Kp e + Ki integral(e) - Kd dy/dt", "Kp", "Ki", "Kd");
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.BASIC
        .withUsualSampleTime(USUAL_SAMPLE_TIME)
        .withSetpointWeights(Range.exactly(0))
        .withOutputLimits(AntiWindup.CLAMP_SUM, USUAL_LIMITS);
  }

  @Override
  public void configure(SheetWriter sheet) {
    double milliseconds = Math.max(1, Math.rint(MS_PER_SECOND * sheet.sampleTime().orElseThrow()));
    Range limits = sheet.outputLimits().orElseThrow();
    boolean onMeasurement = sheet.setpointWeight() == 0;
    String proportional = onMeasurement ? "P_ON_M" : "P_ON_E";
    // The library names the action of the process, not of the controller.
    String direction = sheet.isDirectActing() ? "REVERSE" : "DIRECT";
    sheet.set("POn", proportional);
    sheet.set("ControllerDirection", direction);
    sheet.set("SampleTime", milliseconds, "ms");
    sheet.set("outMin", limits.min());
    sheet.set("outMax", limits.max());

    List<Double> k = sheet.numbers();
    sheet.code(
        "PID pid(&input, &output, &setpoint, %s, %s, %s, %s, %s);",
        k.get(0), k.get(1), k.get(2), proportional, direction);
    sheet.code("// In setup():");
    sheet.code("pid.SetSampleTime(%s);", Math.round(milliseconds));
    sheet.code("pid.SetOutputLimits(%s, %s);", limits.min(), limits.max());
    sheet.code("pid.SetMode(AUTOMATIC);");

    sheet.hasSampleTime(milliseconds / MS_PER_SECOND);
  }
}
