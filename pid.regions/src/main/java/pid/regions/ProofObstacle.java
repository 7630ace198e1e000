package pid.regions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.Gains;
import pid.core.Range;
import pid.core.Settings;
import pid.core.Table;
import pid.core.loop.Controller;
import pid.core.loop.Loop;
import pid.core.region.Bisection;
import pid.core.text.Numbers;
import pid.regions.frequency.FrequencyCriterion;
import pid.regions.frequency.LoopClass;
import pid.regions.probed.Members;

/**
 * Finds what keeps all gains from passing the frequency test, and a value with which some would.
 */
record ProofObstacle(LoopClass plants, Loop loop) {
  /** A lag is negligible at this share of itself, or of the plant's fastest time constant. */
  private static final double NEGLIGIBLE = 0.01;

  private static final int HALVINGS = 5;

  /** At the very limit only a sliver of gains passes, so the advice keeps away from it. */
  private static final double SHARE_OF_LIMIT = 0.85;

  OutsideClassException explain() {
    List<String> lags = Lags.of(loop);
    List<List<String>> suspects = new ArrayList<>(lags.stream().map(List::of).toList());
    if (lags.size() > 1) {
      suspects.add(lags);
    }
    if (!lags.isEmpty() && passes(lags, negligible(lags))) {
      for (List<String> keys : suspects) {
        Optional<Double> factor = enough(keys);
        if (factor.isPresent()) {
          return OutsideClassException.forLag(advice(keys, factor.get()));
        }
      }
    }
    return new OutsideClassException(
        plants.order() == 2 && !plants.controller().hasDerivative()
            ? "the plant has too little damping of its own for a controller with no derivative"
            : "its slopes vary too widely for any gains to pass the frequency test");
  }

  /** Returns a factor on some lags with which gains pass. */
  private Optional<Double> enough(List<String> keys) {
    double least = negligible(keys);
    if (!passes(keys, least)) {
      return Optional.empty();
    }
    double edge =
        StrictMath.exp(
            Bisection.lastInside(
                x -> passes(keys, StrictMath.exp(x)), StrictMath.log(least), 0, HALVINGS));
    return Optional.of(passes(keys, SHARE_OF_LIMIT * edge) ? SHARE_OF_LIMIT * edge : edge);
  }

  private String advice(List<String> keys, double factor) {
    List<String> names = keys.stream().map(key -> "the " + Lags.name(key)).toList();
    List<String> values =
        keys.stream().map(key -> key + " = " + Numbers.brief(shortened(key, factor))).toList();
    return "%s %s too slow for any gains to be proved stable; %s would do"
        .formatted(
            Statements.list(names),
            keys.size() == 1 ? "makes the loop" : "make the loop",
            Statements.list(values));
  }

  private double negligible(List<String> keys) {
    double longest = keys.stream().mapToDouble(this::length).max().orElseThrow();
    return NEGLIGIBLE / Math.max(1, plants.fastest() * longest);
  }

  private boolean passes(List<String> keys, double factor) {
    Map<String, Object> table = new HashMap<>();
    for (String key : Lags.of(loop)) {
      table.put(key, keys.contains(key) ? shortened(key, factor) : value(key));
    }
    Range delay = plants.delay();
    if (table.remove(Lags.DELAY) instanceof Double longest) {
      delay = new Range(Math.min(delay.min(), longest), longest);
    }
    Controller own = plants.controller();
    table.put("terms", "p" + (own.hasIntegral() ? "i" : "") + (own.hasDerivative() ? "d" : ""));
    Settings settings =
        Settings.of(Table.of("controller", table), Controller.DESCRIPTION.parameters());
    LoopClass quicker =
        new LoopClass(
            plants.order(), plants.slopes(), delay, Controller.read(settings, loop.plant()));
    return !Members.find(
            FrequencySets.criterion(new FrequencyCriterion(quicker)),
            FrequencySets.scale(quicker, loop).candidates())
        .isEmpty();
  }

  /** Returns a key's value for a lag that is shorter by a factor, in two digits. */
  private double shortened(String key, double factor) {
    boolean inverse = key.equals(Lags.FILTER_RATIO);
    return BigDecimal.valueOf(inverse ? value(key) / factor : value(key) * factor)
        .round(new MathContext(2, inverse ? RoundingMode.UP : RoundingMode.DOWN))
        .doubleValue();
  }

  private double value(String key) {
    return key.equals(Lags.FILTER_RATIO) ? 1 / length(key) : length(key);
  }

  private double length(String key) {
    return switch (key) {
      case Lags.DELAY -> plants.delay().max();
      case Lags.SAMPLE_TIME -> plants.period();
      default -> plants.controller().filterTime(new Gains(1, 0, 1));
    };
  }
}
