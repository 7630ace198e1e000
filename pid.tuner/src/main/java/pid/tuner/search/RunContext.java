package pid.tuner.search;

import pid.core.region.GainSet;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.tuner.service.Supervisor;
import pid.tuner.study.BoundStudy;

/** What a {@link Driver} works with. */
record RunContext(
    Problem problem,
    Options options,
    Supervisor supervisor,
    ResultBuilder findings,
    BoundStudy study,
    SearchPlan plan,
    Source source,
    int budget) {

  Gateway gateway(GainSet set) {
    return new Gateway(study, source, findings.tried(), supervisor, options, budget, set);
  }

  /** Looks at the answer, if there is one and the caller wants that. */
  void review(GainSet set) {
    AnswerReview review = new AnswerReview(study, set, findings, options.evaluator().isPresent());
    findings
        .best()
        .filter(any -> options.isReviewed())
        .ifPresent(best -> review.of(best.gains(), plan.inService()));
  }
}
