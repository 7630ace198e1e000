package pid.workbench.internal.targets;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import pid.core.Range;
import pid.core.TypeName;
import pid.core.form.Convention;
import pid.core.form.Form;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;
import pid.workbench.export.Capabilities.Derivative;
import pid.workbench.export.SheetWriter;
import pid.workbench.export.Target;

/** PID_Compact of the S7-1200 and S7-1500, after Siemens' function manual "PID control". */
@Component(service = Target.class)
@TypeName("siemens")
public final class SiemensPidCompact extends UnsignedTarget {

  private static final Range USUAL_LIMITS = new Range(0, 100);
  private static final double USUAL_FILTER_RATIO = 0.2;

  public SiemensPidCompact() {
    super(
        "u = Gain ((PWeighting r - y) + e / (Ti s) + Td s (DWeighting r - y) / (TdFiltRatio Td s + 1)), in percent",
        "Gain",
        "Ti",
        "Td");
  }

  @Override
  public Convention convention() {
    return Convention.of(Form.STANDARD);
  }

  @Override
  public Optional<Range> outputRange() {
    return Optional.of(new Range(-100, 100));
  }

  /** A Ti of 0 switches the integral off. */
  @Override
  public List<Double> encode(List<Double> numbers) {
    return List.of(
        numbers.get(0), numbers.get(1).isInfinite() ? 0 : numbers.get(1), numbers.get(2));
  }

  @Override
  public List<Double> decode(List<Double> typed) {
    return List.of(
        typed.get(0), typed.get(1) == 0 ? Double.POSITIVE_INFINITY : typed.get(1), typed.get(2));
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.BASIC
        .withDerivativeOn(Derivative.EITHER)
        .withFilter()
        .withSetpointWeights(new Range(0, 1))
        .withOutputLimits(AntiWindup.CONDITIONAL, USUAL_LIMITS);
  }

  @Override
  public void configure(SheetWriter sheet) {
    double td = sheet.numbers().get(2);
    double filter = sheet.filterTime().orElse(USUAL_FILTER_RATIO * td);
    double weight = sheet.setpointWeight();
    boolean onError = sheet.derivativeOnError();
    Range limits = sheet.outputLimits().orElseThrow();
    sheet.set("TdFiltRatio", td == 0 ? USUAL_FILTER_RATIO : filter / td);
    sheet.set("PWeighting", weight);
    sheet.set("DWeighting", onError ? 1.0 : 0.0);
    sheet.sampleTime().ifPresent(seconds -> sheet.set("Cycle", seconds, "s"));
    sheet.set("InvertControl", sheet.isDirectActing());
    sheet.set("OutputLowerLimit", limits.min(), "%");
    sheet.set("OutputUpperLimit", limits.max(), "%");
    sheet.note(
        "InvertControl and the limits are tags of Config, and the others of Retain.CtrlParams");
    sheet.note(
        "the manual gives the continuous law only; a Cycle that is not short against Ti and Td may act otherwise than simulated");
    sheet.hasFilter(filter);
    sheet.hasAntiWindup("uses an anti-windup of its own");
  }
}
