package pid.workbench.internal.targets;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.core.text.Numbers;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** The PID climate component of ESPHome, after pid_controller.cpp and pid_climate.cpp. */
@Component(service = Target.class)
@TypeName("esphome")
public final class EspHome extends UnsignedTarget {

  public EspHome() {
    super(
        "u = kp e + ki integral(e) - kd dy/dt, where u is 1 at full heating and -1 at full cooling",
        "kp",
        "ki",
        "kd");
  }

  @Override
  public Optional<Range> outputRange() {
    return Optional.of(new Range(-1, 1));
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.BASIC.withFilter().withOutputLimits(AntiWindup.CLAMP, new Range(0, 1));
  }

  @Override
  public void configure(SheetWriter sheet) {
    boolean cools = sheet.isDirectActing();
    Range limits = sheet.outputLimits().orElseThrow();
    Range integral = cools ? new Range(-limits.max(), 0 - limits.min()) : limits;
    double samples = 1;
    double filter = sheet.filterTime().orElse(0);
    if (filter > 0 && sheet.sampleTime().isPresent()) {
      // A mean of n samples lags by (n - 1) / 2 of them.
      samples = Math.rint(1 + 2 * filter / sheet.sampleTime().getAsDouble());
      sheet.differs(
          "it smooths the derivative by a moving mean, which has about the lag of the design's filter, but another shape");
    } else {
      sheet.hasFilter(0);
    }
    sheet.set("min_integral", integral.min());
    sheet.set("max_integral", integral.max());
    sheet.set("derivative_averaging_samples", samples);

    List<Double> k = sheet.numbers();

    sheet.code("control_parameters:\n  kp: %s\n  ki: %s\n  kd: %s", k.get(0), k.get(1), k.get(2));
    sheet.code("  min_integral: %s\n  max_integral: %s", integral.min(), integral.max());
    sheet.code("  derivative_averaging_samples: %s", samples);
    sheet.note(
        (cools ? "the model's input is the cool_output" : "the model's input is the heat_output")
            + ", and the law runs at each update of the sensor"
            + (sheet.sampleTime().isPresent()
                ? ": every " + Numbers.brief(sheet.sampleTime().getAsDouble()) + " s"
                : ""));
    sheet.hasOutputLimits(new Range(limits.min() < 0 ? -1 : 0, 1));
  }
}
