package pid.workbench.internal.targets;

import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.core.form.Convention;
import pid.core.form.Form;
import pid.core.form.TimeBase;
import pid.core.text.Numbers;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.Capabilities.Derivative;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/**
 * The PIDE instruction of Logix 5000 with independent gains, after Rockwell's manual 1756-RM006.
 */
@Component(service = Target.class)
@TypeName("rockwell-pide")
public final class RockwellPide extends Logix {
  public RockwellPide() {
    super(
        "u = PGain e + IGain integral(e) - DGain dy/dt, by increments, in minutes and percent of the spans",
        "PGain",
        "IGain",
        "DGain");
  }

  @Override
  public Convention convention() {
    return Convention.of(Form.PARALLEL).in(TimeBase.MINUTES);
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.BASIC
        .withDerivativeOn(Derivative.EITHER)
        .withSetpointWeights(Range.exactly(0))
        .withOutputLimits(AntiWindup.INCREMENTS, PERCENT)
        .withRateLimit();
  }

  @Override
  public void configure(SheetWriter sheet) {
    boolean onMeasurement = sheet.setpointWeight() == 0;
    boolean onError = sheet.derivativeOnError();
    Range limits = sheet.outputLimits().orElseThrow();
    sheet.set("DependIndepend", false);
    sheet.set("ControlAction", sheet.isDirectActing());
    sheet.set("PVEProportional", onMeasurement);
    sheet.set("PVEDerivative", !onError);
    sheet.set("DSmoothing", smooths(sheet));
    sheet.set("CVLLimit", limits.min(), "%");
    sheet.set("CVHLimit", limits.max(), "%");
    sheet.set("CVROCLimit", sheet.rateLimit().orElse(0), "% per s");
    sheet
        .sampleTime()
        .ifPresent(
            seconds -> sheet.note("run it in a periodic task of " + Numbers.brief(seconds) + " s"));
    sheet.note("for dependent gains, export to standard with --time-unit min");
    if (sheet.gains().ki() == 0) {
      sheet.differs(
          "it drops whatever a limit cuts off, so without an integral every saturation leaves an offset");
    }
  }
}
