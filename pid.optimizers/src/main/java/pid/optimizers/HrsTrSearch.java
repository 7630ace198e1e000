package pid.optimizers;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.search.Estimate;
import pid.core.search.Task;
import pid.core.search.Trial;

/**
 * One run of {@link HrsTr}. After a few spread-out trials it goes in rounds, each of which is one
 * iteration of the paper: a uniform sample eta, a local candidate w, and the hysteresis rule.
 */
final class HrsTrSearch extends StagedSearch {
  private static final int FIRST_POINTS = 5;
  private static final int GLOBAL_STEPS = 3;
  private static final int MOST_STEPS = 150;
  private static final int NOISY_STEPS = 4;
  private static final double WEAKENING = 100;
  private static final int MOST_CONFIRMATIONS = 8;

  /** Shares of the threshold at which a descent ends, and at which the last one does. */
  private static final double ROUGH = 0.2;

  private static final double FINE = 0.01;

  /** Under noise, the threshold and a descent's end, in standard deviations of one trial. */
  private static final double NOISY_THRESHOLD = 2;

  private static final double NOISY_PRECISION = 0.5;

  /** Under noise, the search ends once this share of the budget has brought no gain beyond it. */
  private static final double IDLE_SHARE = 0.2;

  private static final int LEAST_IDLE_TRIALS = 20;

  private final Task task;
  private final double tolerance;
  private final long patience;
  private final TrialArchive archive;
  private final GlobalSearch global;
  private final UniformSamples samples;
  private final NoisyAnswer answer;
  private boolean repeating;
  private @Nullable TriedPoint incumbent;
  private @Nullable LocalSearch leader;
  private int idleRounds;
  private @Nullable TriedPoint lastGain;
  private int evaluationsAtLastGain;
  private boolean converged;

  HrsTrSearch(Task task, double tolerance, long patience) {
    this.task = task;
    this.tolerance = tolerance;
    this.patience = patience;
    archive = new TrialArchive(task.set(), task.constraints());
    global = new GlobalSearch(archive, task.random());
    samples = new UniformSamples(task);
    answer = new NoisyAnswer(archive);
    beginWith(attempt(task.start().orElseGet(samples::draw), known -> prepare()));
  }

  /** Gathers enough for a first model, and repeats one trial to learn whether costs are noisy. */
  private Stage prepare() {
    if (archive.axes().count() == 0) {
      return Stage.of(task.set().sample(task.random()), only -> Stage.END);
    }
    if (archive.best().isEmpty()
        || archive.points().stream().filter(TriedPoint::measured).count() < FIRST_POINTS) {
      // Requirements may be met in several separate places, and a start says in which to look
      // first.
      Optional<Gains> near =
          archive
              .best()
              .filter(any -> task.constraints() > 0 && task.start().isPresent())
              .flatMap(global::beside);
      return attempt(near.orElseGet(global::spread), known -> prepare());
    }
    return task.noisy() && archive.noise().repeats() == 0
        ? repeat(best(), this::prepare)
        : explore(0);
  }

  private Stage round() {
    return attempt(samples.draw(), eta -> explore(GLOBAL_STEPS));
  }

  /** Looks for w: in a few promising places, then downhill from the best that is unexplored. */
  private Stage explore(int left) {
    if (left > 0) {
      return attempt(global.promising(/* modest= */ left > 1), known -> explore(left - 1));
    }
    Supplier<Stage> then =
        archive.noise().present() ? () -> refine(NOISY_STEPS, this::update) : this::update;
    return global
        .seed()
        .map(
            seed -> descend(new LocalSearch(archive, seed, task.random()), ROUGH, MOST_STEPS, then))
        .orElseGet(then);
  }

  /** The paper's update law. The best point is at least as cheap as both eta and w. */
  private Stage update() {
    TriedPoint challenger = best();
    if (incumbent == null || archive.lead(challenger, incumbent) >= threshold() / 2) {
      incumbent = challenger;
      idleRounds = 0;
      if (task.noisy() && !archive.noise().present() && archive.noise().repeats() < 2) {
        // Coarsely rounded costs may agree once by chance.
        return repeat(challenger, this::update);
      }
    } else {
      idleRounds++;
    }

    return idleRounds < patience ? round() : refine(MOST_STEPS, this::weakenIntegral);
  }

  /**
   * On a plant with a slow mode, a small ki that just cancels it may be best. That valley is so
   * narrow, and so far below the other gains, that samples miss it.
   */
  private Stage weakenIntegral() {
    TriedPoint before = best();
    Gains weaker =
        new Gains(before.gains().kp(), before.gains().ki() / WEAKENING, before.gains().kd());
    if (task.noisy() || task.rough() || archive.knows(weaker) || !task.set().contains(weaker)) {
      return conclude();
    }
    return attempt(
        weaker,
        known ->
            archive.lead(known, before) > threshold()
                ? descend(
                    new LocalSearch(archive, known, task.random()),
                    FINE,
                    MOST_STEPS,
                    this::weakenIntegral)
                : conclude());
  }

  /** The paper's epsilon. A gain that noise could explain is no gain. */
  private double threshold() {
    return Math.max(tolerance, NOISY_THRESHOLD * archive.noise().deviation());
  }

  /** Takes up again the descent that leads. */
  private Stage refine(int steps, Supplier<Stage> then) {
    boolean current = leader != null && leader.centre().equals(best());
    LocalSearch descent = current ? leader : new LocalSearch(archive, best(), task.random());
    // A rough tolerance is enough to compare basins, but would leave a weak term undecided.
    boolean undecided = task.rough() && best().violation() < ROUGH * tolerance;
    double share = task.constraints() == 0 || undecided ? FINE : ROUGH;
    return descend(Objects.requireNonNull(descent), share, steps, then);
  }

  private Stage descend(LocalSearch descent, double share, int steps, Supplier<Stage> then) {
    if (descent.centre().equals(best())) {
      leader = descent;
    }
    double precision = Math.max(share * tolerance, NOISY_PRECISION * archive.noise().deviation());
    Optional<Gains> next =
        steps == 0 || global.isOvertaken(descent.centre())
            ? Optional.empty()
            : descent.next(precision);
    if (next.isEmpty()) {
      return then.get();
    }
    return attempt(
        next.get(),
        known -> {
          descent.hear(known);
          return descend(descent, share, steps - 1, then);
        });
  }

  private Stage conclude() {
    converged = true;
    return confirm(confirmations());
  }

  private Stage confirm(int left) {
    return left == 0
        ? Stage.END
        : Stage.of(
            answer.choose(),
            trial -> {
              archive.add(trial);
              answer.hear(trial);
              return confirm(left - 1);
            });
  }

  /** Under noise, a tenth of the budget is kept for measuring the answer. */
  private int confirmations() {
    return archive.noise().present() ? Math.min(MOST_CONFIRMATIONS, task.budget() / 10) : 0;
  }

  private Stage repeat(TriedPoint known, Supplier<Stage> then) {
    repeating = true;
    return attempt(known.gains(), again -> then.get());
  }

  private Stage attempt(Gains gains, Function<TriedPoint, Stage> then) {
    return Stage.of(
        gains,
        trial -> {
          repeating = false;
          TriedPoint known = archive.add(samples.count(trial));
          if (gainsOnlyNoise()) {
            return conclude();
          }
          int left = task.budget() - archive.evaluations();
          boolean due = left > 0 && left <= confirmations() && archive.best().isPresent();
          return due ? confirm(left) : then.apply(known);
        });
  }

  private boolean gainsOnlyNoise() {
    if (!archive.noise().present() || archive.best().isEmpty()) {
      return false;
    }
    if (lastGain == null || archive.lead(best(), lastGain) >= threshold()) {
      lastGain = best();
      evaluationsAtLastGain = archive.evaluations();
    }
    int idle = archive.evaluations() - evaluationsAtLastGain;
    return idle >= Math.max(LEAST_IDLE_TRIALS, IDLE_SHARE * task.budget());
  }

  private TriedPoint best() {
    return archive.best().orElseThrow();
  }

  @Override
  public void learn(Trial trial) {
    archive.add(trial);
  }

  @Override
  public boolean repeats() {
    return repeating || archive.noise().present();
  }

  @Override
  public Optional<Estimate> estimate() {
    return answer.estimate();
  }

  @Override
  public Optional<String> reasonForStopping() {
    String reason =
        archive.noise().present()
            ? "the last trials gained nothing beyond the noise"
            : "the optimizer found nothing more worth trying";
    return Optional.of(reason).filter(any -> converged);
  }

  @Override
  public Optional<String> claim() {
    return archive.noise().present() ? Optional.of(answer.describe()) : samples.claim();
  }
}
