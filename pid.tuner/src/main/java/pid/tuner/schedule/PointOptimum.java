package pid.tuner.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pid.core.Gains;
import pid.core.Values;
import pid.core.loop.GainSchedule;
import pid.core.tuning.Result;

/**
 * The answer for one point of a schedule by itself.
 *
 * @param tuned its own values of the numbers that say "tune"
 * @param point under those values
 */
record PointOptimum(SchedulePoint point, Map<String, Double> tuned, Result result) {
  /** Takes a result that has an answer. */
  static PointOptimum of(SchedulePoint point, Result result) {
    Map<String, Double> tuned = new LinkedHashMap<>();
    for (String name : point.study().loop().controller().free()) {
      Object value = result.problem().table("controller").values();
      for (String key : name.split("\\.", -1)) {
        value = Values.table(value).getOrDefault(key, 0);
      }
      tuned.put(name, Values.number(value));
    }
    return new PointOptimum(point.with(tuned), tuned, result);
  }

  static GainSchedule schedule(List<PointOptimum> optima) {
    return new GainSchedule(
        optima.stream().map(optimum -> optimum.point.at()).toList(),
        optima.stream().map(PointOptimum::gains).toList());
  }

  Gains gains() {
    return result.best().orElseThrow().gains();
  }

  /** Returns a cost at this point as a multiple of its least. */
  double relative(double cost) {
    return cost / Math.max(Double.MIN_NORMAL, result.best().orElseThrow().cost());
  }
}
