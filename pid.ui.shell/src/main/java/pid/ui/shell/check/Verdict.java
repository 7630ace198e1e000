package pid.ui.shell.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Certificate;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.tuning.Study;

/**
 * What a region says of some gains.
 *
 * @param room empty for gains outside the stable set
 * @param nearby present for gains outside it
 */
record Verdict(
    GainSet set,
    Gains gains,
    Map<String, Range> room,
    Optional<Gains> nearby,
    Optional<Certificate> certificate) {
  static Verdict of(Study study, Gains gains) {
    GainSet set = study.gainSet();
    if (!set.isStable(gains)) {
      return new Verdict(set, gains, Map.of(), Optional.of(set.nearby(gains)), Optional.empty());
    }
    boolean promised = study.guarantee().level() != Guarantee.Level.NONE;
    Map<String, Range> room =
        new Room(set, gains).ranges(study.loop().controller().hasDerivative());
    return new Verdict(
        set, gains, room, Optional.empty(), promised ? set.certify(gains) : Optional.empty());
  }

  boolean inside() {
    return nearby.isEmpty();
  }

  /** Returns the fields that JSON has beside those of the region. */
  Map<String, Object> toMap() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("gains", gains);
    fields.put("inside", inside());
    fields.put("in_search_set", set.contains(gains));
    fields.put("conditions", set.stability().stream().map(this::entry).toList());
    if (inside()) {
      Map<String, Object> ranges = new LinkedHashMap<>();
      room.forEach((name, range) -> ranges.put(name, List.of(range.min(), range.max())));
      fields.put("room", ranges);
    }
    nearby.ifPresent(passing -> fields.put("nearby", passing));
    certificate.ifPresent(proof -> fields.put("certificate", proof.toMap()));
    return fields;
  }

  private Map<String, Object> entry(Inequality condition) {
    return new TreeMap<>(Map.of("condition", condition.text(), "slack", condition.at(gains)));
  }
}
