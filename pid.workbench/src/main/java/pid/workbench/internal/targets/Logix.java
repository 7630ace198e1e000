package pid.workbench.internal.targets;

import java.util.Optional;
import pid.core.Range;
import pid.workbench.export.SheetWriter;

/**
 * What Rockwell's two instructions share: both work in percent, and have a switch for the action.
 */
abstract class Logix extends UnsignedTarget {
  static final Range PERCENT = new Range(0, 100);

  Logix(String law, String... terms) {
    super(law, terms);
  }

  @Override
  public Optional<Range> outputRange() {
    return Optional.of(PERCENT);
  }

  @Override
  public boolean takesErrorInPercent() {
    return true;
  }

  /** Either instruction has a filter that is on or off. It is on if the design has one. */
  static boolean smooths(SheetWriter sheet) {
    double filter = sheet.filterTime().orElse(0);
    if (filter > 0) {
      sheet.hasFilter(filter);
      sheet.differs(
          "its derivative smoothing has a time constant of its own, which cannot be set; to match, switch it off and tune without a filter");
    }
    return filter > 0;
  }
}
