package pid.tuner.study;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.core.Table;
import pid.core.loop.Loop;
import pid.core.loop.Tunable;
import pid.core.region.GainSet;
import pid.core.region.Region;
import pid.core.tuning.Kind;
import pid.core.tuning.Problem;
import pid.tuner.service.Binder;

/** The service that {@code [region]} names, and its set, which is made at first use. */
final class BoundRegion {
  private final Table table;
  private final Binder binder;
  private final Loop loop;

  private Binder.@Nullable Bound<Region> region;
  private @Nullable GainSet set;
  private Map.@Nullable Entry<GainSet, GainSet> lastRefiltered;

  /** A table that is given is checked at once. */
  BoundRegion(Problem problem, Binder binder, Loop loop) {
    this.binder = binder;
    this.loop = loop;
    table = problem.table("region");
    region = problem.tables().containsKey("region") ? bind() : null;
  }

  private BoundRegion(BoundRegion same, Loop other) {
    table = same.table;
    binder = same.binder;
    loop = other;
    region = same.region();
  }

  BoundRegion of(Loop other) {
    return new BoundRegion(this, other);
  }

  /** Returns what a set for the same loop with another filter comes to for this one's. */
  synchronized GainSet refiltered(GainSet other) {
    if (lastRefiltered == null || !lastRefiltered.getKey().equals(other)) {
      GainSet own =
          ask(() -> other.coveredControllerKeys().contains(Tunable.FILTER))
              ? ask(() -> other.under(loop.controller())).orElseGet(this::set)
              : other;
      lastRefiltered = Map.entry(other, own);
    }
    return lastRefiltered.getValue();
  }

  synchronized GainSet set() {
    if (set == null) {
      Binder.Bound<Region> bound = region();
      set = ask(() -> bound.provider().create(bound.settings(), loop));
    }
    return set;
  }

  <T> T ask(Supplier<T> question) {
    return binder.supervisor().call(region().entry(), question);
  }

  GuaranteeOfGains guarantees(boolean outside) {
    return new GuaranteeOfGains(binder, region(), loop, outside);
  }

  private synchronized Binder.Bound<Region> region() {
    if (region == null) {
      region = bind();
    }
    return region;
  }

  private Binder.Bound<Region> bind() {
    return binder.bind(Kind.REGION, Region.class, table, Optional.of("auto"));
  }
}
