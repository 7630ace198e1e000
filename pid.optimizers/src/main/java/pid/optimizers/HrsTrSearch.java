package pid.optimizers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;
import pid.optimizers.model.T;

/** One run. */
final class HrsTrSearch implements Search {
  static final int DESIGN = (int) T.p("design", 5),
      SCOUTS = (int) T.p("scouts", 3),
      FIRST = (int) T.p("first", 0),
      PATIENCE = (int) T.p("patience", 6);
  static final double TOL = T.p("tol", 2e-5);
  static final boolean TRACE = T.p("trace", 0) > 0;
  private final Task task;
  private final Archive archive;
  private final Survey survey;
  private final UniformSamples samples;
  private Stage stage;
  private double incumbent = Double.POSITIVE_INFINITY;
  private int idle;
  private @Nullable Descent leader;

  HrsTrSearch(Task task) {
    this.task = task;
    archive = new Archive(task.set());
    survey = new Survey(archive, task.random());
    samples = new UniformSamples(task);
    stage = attempt("start", task.start().orElseGet(samples::draw), site -> design());
  }

  private Stage attempt(String why, Gains gains, Function<Site, Stage> then) {
    return Stage.of(
        gains,
        trial -> {
          if (TRACE) {
            System.err.println(
                trial.number() + " " + why + " " + trial.gains() + " " + trial.cost());
          }
          return then.apply(archive.add(samples.count(trial)));
        });
  }

  private Stage design() {
    if (archive.axes.count() == 0) {
      return Stage.END;
    }
    return archive.measured().size() < DESIGN || archive.best == null
        ? attempt("design", survey.spread(), site -> design())
        : scout(FIRST);
  }

  private Stage scout(int left) {
    if (left > 0) {
      return attempt("scout", survey.promising(), site -> scout(left - 1));
    }
    return survey
        .seed()
        .map(seed -> descend(new Descent(archive, seed, task.random())))
        .orElseGet(this::round);
  }

  private Stage descend(Descent descent) {
    if (descent.centre == archive.best) {
      leader = descent;
    }
    if (descent.steps > 150 || survey.overshadowed(descent.centre, Survey.MERGE)) {
      return round();
    }
    return descent
        .next(TOL)
        .map(
            gains ->
                attempt(
                    "  local " + (float) descent.gain,
                    gains,
                    site -> {
                      descent.hear(site);
                      return descend(descent);
                    }))
        .orElseGet(this::round);
  }

  private Stage round() {
    double cost = Objects.requireNonNull(archive.best).cost;
    if (archive.value(incumbent) - archive.value(cost) > 1e-4) {
      incumbent = cost;
      idle = 0;
    } else if (++idle >= PATIENCE) {
      return polish(
          leader != null && leader.centre == archive.best
              ? leader
              : new Descent(archive, archive.best, task.random()),
          60);
    }
    return attempt("uniform", samples.draw(), site -> scout(SCOUTS));
  }

  private Stage polish(Descent descent, int left) {
    return descent
        .next(TOL / 20)
        .filter(k -> left > 0)
        .map(
            gains ->
                attempt(
                    "  polish " + (float) descent.gain,
                    gains,
                    site -> {
                      descent.hear(site);
                      return polish(descent, left - 1);
                    }))
        .orElse(Stage.END);
  }

  @Override
  public List<Gains> ask() {
    return stage.batch();
  }

  @Override
  public void tell(List<Trial> trials) {
    stage = stage.then().apply(trials);
  }

  @Override
  public void learn(Trial trial) {
    archive.add(trial);
  }

  @Override
  public Optional<String> claim() {
    return samples.claim();
  }
}
