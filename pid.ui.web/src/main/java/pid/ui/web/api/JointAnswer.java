package pid.ui.web.api;

import java.util.List;
import java.util.Optional;
import pid.core.Gains;
import pid.report.content.Sections;
import pid.workbench.export.CompositeDesign;

/** What the search of several loops or of a schedule found, and how other gains fare beside it. */
sealed interface JointAnswer permits NetworkAnswer, ScheduleAnswer {
  /** Returns the answer, unless there are no gains. */
  Optional<CompositeDesign> design();

  /** Returns it with other gains, one set for each of its parts, in the tuned controllers. */
  CompositeDesign design(List<Gains> typed);

  /** Writes the answer beside any such gains. */
  void addTo(Sections page, Optional<List<Gains>> typed);

  int evaluations();

  String report();
}
