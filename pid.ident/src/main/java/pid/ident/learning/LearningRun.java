package pid.ident.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.search.Estimate;
import pid.core.search.LearnedModel;
import pid.core.search.LearningSearch;
import pid.core.search.LearningTask;
import pid.core.search.Outlook;
import pid.core.search.ResponseBand;
import pid.core.search.Trial;

/**
 * One run of {@link Learning}. Its advice depends on the trials alone and not on earlier advice, so
 * a resumed run fits its models once.
 */
final class LearningRun implements LearningSearch {
  private final LearningTask task;
  private final List<Trial> trials = new ArrayList<>();
  private @Nullable Evidence evidence;
  private @Nullable Advice advice;
  private boolean blocked;

  LearningRun(LearningTask task) {
    this.task = task;
  }

  @Override
  public List<Gains> ask() {
    return blocked ? List.of() : advice().next().stream().toList();
  }

  @Override
  public void tell(List<Trial> told) {
    int before = trials.size();
    told.forEach(this::learn);
    blocked = trials.size() == before;
  }

  @Override
  public void learn(Trial trial) {
    if (trial.number() > trials.size()) {
      trials.add(trial);
      evidence = null;
      advice = null;
    }
  }

  @Override
  public boolean repeats() {
    return trials.stream().map(Trial::gains).anyMatch(ask()::contains);
  }

  @Override
  public GainSet set() {
    return advice().set();
  }

  @Override
  public Optional<Estimate> estimate() {
    return advice().answer();
  }

  @Override
  public Optional<LearnedModel> model() {
    return advice().model();
  }

  @Override
  public Optional<String> claim() {
    return Optional.of(advice().claim()).filter(claim -> !claim.isEmpty());
  }

  @Override
  public List<String> warnings() {
    return Stream.of(
            evidence().lawFound().stream(),
            evidence().warnings().stream(),
            advice().warnings().stream())
        .flatMap(each -> each)
        .toList();
  }

  @Override
  public Outlook outlook() {
    return new NextTrial(evidence(), advice().band());
  }

  @Override
  public Ending ending() {
    if (evidence().lawMismatch().isPresent()) {
      return Ending.UNEXPLAINED;
    }
    boolean unchanged =
        task.openLoopTest().isEmpty()
            && estimate().filter(best -> best.gains().equals(trials.get(0).gains())).isPresent();
    // Where only the start was measured, and there is more to try, nothing has failed.
    boolean onlyBegun = trials.size() == 1 && !ask().isEmpty();
    return unchanged && !onlyBegun ? Ending.NOT_IMPROVED : Ending.CONVERGED;
  }

  @Override
  public Optional<String> reasonForStopping() {
    return blocked
        ? Optional.of("rounding or the move limit keeps better gains from being tried")
        : Optional.of(advice().reason()).filter(any -> advice().next().isEmpty());
  }

  private Evidence evidence() {
    if (evidence == null) {
      evidence = new Evidence(task, List.copyOf(trials));
    }
    return evidence;
  }

  private Advice advice() {
    if (advice == null) {
      Evidence known = evidence();
      advice =
          known
              .models()
              .map(models -> new ModelBasedStep(known, models).advise())
              .orElseGet(() -> new CompassStep(known).advise(List.of()));
    }
    return advice;
  }

  private record NextTrial(Evidence evidence, ExpectedBand expected) implements Outlook {
    @Override
    public Optional<ResponseBand> band(Gains gains) {
      return expected.of(gains);
    }

    @Override
    public List<String> warnings() {
      return evidence.warnings();
    }

    @Override
    public Optional<String> law() {
      return evidence.lawFound();
    }

    @Override
    public OptionalDouble noise() {
      return evidence.noise();
    }
  }
}
