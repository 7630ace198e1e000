package pid.tuner.study;

import java.util.Map;
import java.util.function.Function;

/**
 * A problem's study for each value of its tuned numbers. A search asks for one many times in a row.
 */
final class TunedVariants {
  private final BoundStudy stated;
  private final Function<Map<String, Double>, BoundStudy> make;
  private Map.Entry<Map<String, Double>, BoundStudy> last;

  TunedVariants(BoundStudy stated, Function<Map<String, Double>, BoundStudy> make) {
    this.stated = stated;
    this.make = make;
    last = Map.entry(Map.of(), stated);
  }

  BoundStudy with(Map<String, Double> values) {
    if (values.isEmpty()) {
      return stated;
    }
    // Making one takes the stated study's lock, so a second lock could deadlock.
    synchronized (stated) {
      if (!last.getKey().equals(values)) {
        last = Map.entry(values, make.apply(values));
      }
      return last.getValue();
    }
  }
}
