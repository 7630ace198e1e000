package pid.workbench.internal.targets;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.DeviceLaw;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** The heaters of Klipper, after ControlPID in klippy/extras/heaters.py. */
@Component(service = Target.class)
@TypeName("klipper")
public final class Klipper extends PrinterHeater {

  private static final Range POWER = new Range(0, 1);
  private static final double PARAMETER_BASE = 255;

  /** The time between a thermistor's readings. */
  private static final double SAMPLE_TIME = 0.3;

  /** Its filter's pole is 1 - T / smooth_time, which is usually 1 s. */
  private static final double USUAL_FILTER = 1 - SAMPLE_TIME;

  /** A smaller change of power is held back, for so many seconds or while the heater is off. */
  private static final double SMALL_CHANGE = 0.05;

  private static final double HOLD_TIME = 3.75 + SAMPLE_TIME;

  public Klipper() {
    super(
        new Firmware(POWER, SAMPLE_TIME, USUAL_FILTER, AntiWindup.FREEZE),
        "u = (pid_Kp e + pid_Ki integral(e) - pid_Kd dy/dt) / 255, from 0 to 1",
        "pid_Kp",
        "pid_Ki",
        "pid_Kd");
  }

  @Override
  public List<Double> encode(List<Double> numbers) {
    return numbers.stream().map(number -> number * PARAMETER_BASE).toList();
  }

  @Override
  public List<Double> decode(List<Double> typed) {
    return typed.stream().map(number -> number / PARAMETER_BASE).toList();
  }

  @Override
  public void configure(SheetWriter sheet) {
    double filter = sheet.filterTime().orElseThrow();
    double power = sheet.outputLimits().orElseThrow().max();
    sheet.set("smooth_time", filter + SAMPLE_TIME, "s");
    sheet.set("max_power", power);
    List<Double> k = sheet.numbers();
    sheet.code("control: pid\npid_Kp: %s\npid_Ki: %s\npid_Kd: %s", k.get(0), k.get(1), k.get(2));
    sheet.code("smooth_time: %s\nmax_power: %s", filter + SAMPLE_TIME, power);
    sheet.differs(
        "it applies each output one reading (0.3 s) later, which the model's delay must include, and holds back small changes of power for a few seconds");
    sheet.hasOutputLimits(new Range(0, power));
    DeviceLaw pid = sheet.declaredLaw();
    sheet.runs((period, y, output) -> new Heater(pid.start(period, y, output), output));
  }

  /** What Heater.set_pwm makes of the controller's output. */
  private static final class Heater implements DoubleBinaryOperator {
    private final DoubleBinaryOperator pid;
    private double scheduled;
    private double held = HOLD_TIME;

    Heater(DoubleBinaryOperator pid, double power) {
      this.pid = pid;
      scheduled = power;
    }

    @Override
    public double applyAsDouble(double setpoint, double y) {
      double present = scheduled;
      double wanted = pid.applyAsDouble(setpoint, y);
      held += SAMPLE_TIME;
      if (Math.abs(wanted - scheduled) >= SMALL_CHANGE || (held >= HOLD_TIME && scheduled != 0)) {
        scheduled = wanted;
        held = 0;
      }
      return present;
    }
  }
}
