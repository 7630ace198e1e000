package pid.regions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.text.Numbers;

/** A box of gains. No trial leaves it, so the region is the same box, one ulp wider. */
final class BoxSet implements GainSet {

  private final Box box;
  private final List<Inequality> stability = new ArrayList<>();
  private final List<Inequality> limits = new ArrayList<>();

  BoxSet(Box box) {
    this.box = box;
    for (int i = 0; i < Gains.NAMES.size(); i++) {
      int axis = i;
      Range range = box.ranges().get(axis);
      List<Inequality> faces =
          List.of(
              new Inequality(
                  Gains.NAMES.get(axis) + " >= " + Numbers.brief(range.min()),
                  k -> k.toArray()[axis] - range.min()),
              new Inequality(
                  Gains.NAMES.get(axis) + " <= " + Numbers.brief(range.max()),
                  k -> range.max() - k.toArray()[axis]));
      faces.forEach(
          face -> stability.add(new Inequality(face.text(), k -> Math.nextUp(face.at(k)))));
      if (range.width() > 0) {
        limits.addAll(faces);
      }
    }
  }

  @Override
  public List<Inequality> stability() {
    return Collections.unmodifiableList(stability);
  }

  @Override
  public List<Inequality> limits() {
    return Collections.unmodifiableList(limits);
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(
        Guarantee.Level.NONE,
        "The gains are kept to the stated box, and nothing shows that the loop is stable.");
  }

  @Override
  public Gains project(Gains gains) {
    return box.clamp(gains);
  }

  @Override
  public Optional<Gains> start() {
    return Optional.of(new Gains(box.kp().at(0.5), box.ki().at(0.5), box.kd().at(0.5)));
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("type", "box");
    for (int i = 0; i < Gains.NAMES.size(); i++) {
      facts.put(Gains.NAMES.get(i), List.of(box.ranges().get(i).min(), box.ranges().get(i).max()));
    }
    return Collections.unmodifiableMap(facts);
  }
}
