package pid.workbench.internal.targets;

import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.Capabilities.Derivative;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** The PID instruction of Logix 5000 with independent gains, after Rockwell's manual 1756-RM003. */
@Component(service = Target.class)
@TypeName("rockwell-pid")
public final class RockwellPid extends Logix {
  public RockwellPid() {
    super("u = KP e + KI integral(e) - KD dy/dt, in percent of the spans", "KP", "KI", "KD");
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.BASIC
        .withDerivativeOn(Derivative.EITHER)
        .withOutputLimits(AntiWindup.FREEZE, PERCENT);
  }

  @Override
  public void configure(SheetWriter sheet) {
    boolean onError = sheet.derivativeOnError();
    Range limits = sheet.outputLimits().orElseThrow();
    sheet.set("PE", "Independent");
    sheet.set("CA", sheet.isDirectActing() ? "PV - SP" : "SP - PV");
    sheet.set("DOE", onError ? "Error" : "PV");
    sheet.set("NDF", !smooths(sheet));
    sheet.sampleTime().ifPresent(seconds -> sheet.set("UPD", seconds, "s"));
    sheet.set("MINO", limits.min(), "%");
    sheet.set("MAXO", limits.max(), "%");
    sheet.note(
        "run the instruction exactly once every UPD; for dependent gains, export to standard with --time-unit min");
  }
}
