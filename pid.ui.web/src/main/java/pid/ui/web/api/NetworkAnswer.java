package pid.ui.web.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.network.NetworkReview;
import pid.core.network.TunedController;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.report.content.NetworkContent;
import pid.report.content.Sections;
import pid.workbench.export.CompositeDesign;
import pid.workbench.export.NetworkDesign;

/** The answer for several loops. */
record NetworkAnswer(PageServices services, NetworkStudy study, NetworkResult result)
    implements JointAnswer {
  @Override
  public Optional<CompositeDesign> design() {
    return result.best().map(best -> NetworkDesign.of(best, study.problem()));
  }

  @Override
  public CompositeDesign design(List<Gains> typed) {
    return NetworkDesign.of(review(typed), study.problem());
  }

  @Override
  public void addTo(Sections page, Optional<List<Gains>> typed) {
    NetworkContent.addTo(page, study, result, typed.map(this::review));
  }

  @Override
  public int evaluations() {
    return result.trials().size();
  }

  @Override
  public String report() {
    return services.reports().network(study, result);
  }

  private NetworkReview review(List<Gains> typed) {
    List<TunedController> tuned = result.best().orElseThrow().controllers();
    for (int i = 0; i < tuned.size(); i++) {
      String loop = study.network().loops().get(i).name();
      tuned
          .get(i)
          .controller()
          .missingTerm(typed.get(i))
          .ifPresent(
              breach -> {
                throw new BadInputException(loop + ": " + breach);
              });
    }
    return study.review(
        IntStream.range(0, tuned.size())
            .mapToObj(i -> tuned.get(i).withGains(typed.get(i)))
            .toList());
  }
}
