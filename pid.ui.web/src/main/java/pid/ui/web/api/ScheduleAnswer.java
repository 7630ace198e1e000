package pid.ui.web.api;

import java.util.List;
import java.util.Optional;
import pid.core.Gains;
import pid.core.loop.GainSchedule;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.ScheduleStudy;
import pid.report.content.ScheduleContent;
import pid.report.content.Sections;
import pid.workbench.export.CompositeDesign;
import pid.workbench.export.ScheduleDesign;

/** The answer for a gain schedule. */
record ScheduleAnswer(PageServices services, ScheduleResult result) implements JointAnswer {
  @Override
  public Optional<CompositeDesign> design() {
    return result.best().map(ScheduleDesign::of);
  }

  @Override
  public CompositeDesign design(List<Gains> typed) {
    return ScheduleDesign.of(review(typed));
  }

  @Override
  public void addTo(Sections page, Optional<List<Gains>> typed) {
    ScheduleContent.addTo(page, services.tuner(), result, typed.map(this::review));
  }

  @Override
  public int evaluations() {
    return result.trials().size();
  }

  @Override
  public String report() {
    return services.reports().schedule(result);
  }

  private ScheduleReview review(List<Gains> typed) {
    ScheduleStudy study = services.tuner().schedule(result.best().orElseThrow().problem());
    return study.review(new GainSchedule(study.points(), typed));
  }
}
