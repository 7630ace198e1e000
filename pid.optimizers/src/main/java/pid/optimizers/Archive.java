package pid.optimizers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.optimizers.model.Axes;
import pid.optimizers.model.Observation;

/** The sites of a search. */
final class Archive {
  final GainSet set;
  final Axes axes;
  final Map<Gains, Site> sites = new LinkedHashMap<>();
  @Nullable Site best;
  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;

  Archive(GainSet set) {
    this.set = set;
    axes = new Axes(set.box());
  }

  Site add(Trial trial) {
    Site site =
        sites.computeIfAbsent(trial.gains(), k -> new Site(k, axes.fractions(k), set.contains(k)));
    site.add(trial.cost());
    if (site.count > 0) {
      lowest = Math.min(lowest, trial.cost());
      highest = Math.max(highest, trial.cost());
      if (site.inside && (best == null || site.cost < best.cost)) {
        best = site;
      }
    }
    return site;
  }

  List<Site> measured() {
    return sites.values().stream().filter(s -> s.count > 0).toList();
  }

  double value(double cost) {
    double unit =
        lowest > 0 ? lowest : Math.max(Math.max(-lowest, 1e-3 * (highest - lowest)), 1e-300);
    double x = (cost - lowest) / unit;
    return StrictMath.log1p(x);
  }

  List<Observation> observe(List<Site> some) {
    List<Observation> data = new ArrayList<>();
    for (Site site : some) {
      data.add(new Observation(site.fractions, value(site.cost), site.count));
    }
    return data;
  }
}
