package pid.optimizers;

import java.util.List;
import java.util.function.Function;
import pid.core.Gains;
import pid.core.search.Trial;

/**
 * Gains to try, and what to do once their costs are known. A chain of stages lets an algorithm read
 * from top to bottom although its caller owns the loop.
 */
record Stage(List<Gains> batch, Function<List<Trial>, Stage> then) {
  static final Stage END = new Stage(List.of(), none -> Stage.END);

  static Stage of(List<Gains> batch, Function<List<Trial>, Stage> then) {
    return new Stage(batch, then);
  }

  static Stage of(Gains gains, Function<Trial, Stage> then) {
    return new Stage(List.of(gains), tried -> then.apply(tried.get(0)));
  }
}
