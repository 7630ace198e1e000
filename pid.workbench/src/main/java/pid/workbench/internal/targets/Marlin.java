package pid.workbench.internal.targets;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.core.text.Numbers;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.DeviceLaw;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** The heaters of Marlin 2, after module/temperature.h. */
@Component(service = Target.class)
@TypeName("marlin")
public final class Marlin extends PrinterHeater {

  private static final Range POWER = new Range(0, 255);

  /** PID_dT of a 32-bit board; that of an 8-bit one is 2.4% longer. */
  private static final double SAMPLE_TIME = 0.16;

  private static final double USUAL_K1 = 0.95;
  private static final double USUAL_FILTER = SAMPLE_TIME * USUAL_K1 / (1 - USUAL_K1);

  /** The narrower of the two usual values of PID_FUNCTIONAL_RANGE, in degrees. */
  private static final double USUAL_RANGE = 10;

  private static final double ROUNDING = 0.01;

  public Marlin() {
    super(
        new Firmware(POWER, SAMPLE_TIME, USUAL_FILTER, AntiWindup.CLAMP),
        "u = P e + I integral(e) - D dy/dt, from 0 to 255",
        "P",
        "I",
        "D");
  }

  @Override
  public void configure(SheetWriter sheet) {
    double filter = sheet.filterTime().orElseThrow();
    double power = Math.rint(sheet.outputLimits().orElseThrow().max());
    sheet.set("PID_K1", filter / (filter + SAMPLE_TIME));
    sheet.set("PID_MAX", power);
    sheet.set("PID_FUNCTIONAL_RANGE", USUAL_RANGE);
    List<BigDecimal> k =
        sheet.numbers().stream().map(number -> new BigDecimal(Numbers.brief(number))).toList();
    // G-code has no exponents.
    sheet.code(
        "M301 P%s I%s D%s ; M304 for the bed",
        k.get(0).toPlainString(), k.get(1).toPlainString(), k.get(2).toPlainString());
    sheet.code("M500");
    if (Math.abs(filter / USUAL_FILTER - 1) > ROUNDING || power != POWER.max()) {
      sheet.differs(
          "PID_K1 and PID_MAX are built into the firmware; to keep the usual 0.95 and 255, tune with a filter of %s s and limits of full output"
              .formatted(Numbers.brief(USUAL_FILTER, 3)));
    }
    sheet.differs(
        "further from the setpoint than PID_FUNCTIONAL_RANGE (often 10 or 20 degrees) it is fully on or off, and clears the integral");
    sheet.hasOutputLimits(new Range(0, power));
    DeviceLaw pid = sheet.declaredLaw();
    sheet.runs(withinRange(pid, USUAL_RANGE, power));
    // At the edge of this range the proportional term alone gives full power, so nothing jumps.
    double seamless = Math.ceil(power / sheet.numbers().get(0));
    if (seamless > USUAL_RANGE) {
      sheet.wouldRun(
          "rebuild Marlin with PID_FUNCTIONAL_RANGE " + Numbers.brief(seamless),
          withinRange(pid, seamless, power));
    }
  }

  /** Outside the range it is fully on or off, and on coming back it starts from nothing. */
  private static DeviceLaw withinRange(DeviceLaw pid, double range, double power) {
    return (period, first, output) ->
        new DoubleBinaryOperator() {
          private DoubleBinaryOperator running = pid.start(period, first, output);

          @Override
          public double applyAsDouble(double setpoint, double y) {
            if (Math.abs(setpoint - y) <= range) {
              return running.applyAsDouble(setpoint, y);
            }
            running = pid.start(period, y, 0);
            return setpoint > y ? power : 0;
          }
        };
  }
}
