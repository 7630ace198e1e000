package pid.optimizers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.optimizers.model.Chart;
import pid.optimizers.model.Kriging;
import pid.optimizers.model.Learner;
import pid.optimizers.model.T;
import pid.optimizers.model.Vectors;

/** The global view. */
final class Survey {
  static final double KNEE = T.p("gknee", 0.005),
      KAPPA = T.p("gkappa", 2),
      APART = T.p("apart", 1),
      THIN = T.p("thin", 0.3),
      MERGE = T.p("merge", 0.3);
  static final int MOST = (int) T.p("most", 50), POOL = (int) T.p("pool", 150);
  private final Archive archive;
  private final RandomGenerator random;
  private final Learner learner;
  private final Chart chart;
  private final List<Gains> pool = new ArrayList<>();

  Survey(Archive archive, RandomGenerator random) {
    this.archive = archive;
    this.random = random;
    learner = new Learner(archive.axes.count(), false);
    chart = Chart.plain(archive.axes.count(), KNEE);
  }

  private Gains draw() {
    for (int tries = 0; tries < 50; tries++) {
      double[] point = new double[archive.axes.count()];
      for (int a = 0; a < point.length; a++) {
        point[a] = StrictMath.log(KNEE) + random.nextDouble() * StrictMath.log(1 + 1 / KNEE);
      }
      Gains gains = archive.axes.clamp(archive.axes.gains(chart.fractions(point)));
      if (archive.set.contains(gains)) {
        return gains;
      }
    }
    return archive.set.sample(random);
  }

  private double gap(double[] point, List<double[]> others) {
    double gap = Double.POSITIVE_INFINITY;
    for (double[] other : others) {
      gap = Math.min(gap, Vectors.distance(point, other));
    }
    return gap;
  }

  Gains spread() {
    List<double[]> tried =
        archive.sites.values().stream().map(s -> chart.point(s.fractions)).toList();
    return Stream.generate(this::draw)
        .limit((int) T.p("spread", 3))
        .max(Comparator.comparingDouble(k -> gap(chart.point(archive.axes.fractions(k)), tried)))
        .orElseThrow();
  }

  private List<Site> ranked() {
    return archive.measured().stream().sorted(Comparator.comparingDouble(s -> s.cost)).toList();
  }

  private Kriging model() {
    List<Site> ranked = ranked();
    List<double[]> points = ranked.stream().map(s -> chart.point(s.fractions)).toList();
    for (double thin = THIN; ; thin *= 1.3) {
      List<Site> kept = new ArrayList<>();
      List<double[]> taken = new ArrayList<>();
      for (int i = 0; i < ranked.size(); i++) {
        if (gap(points.get(i), taken) > thin) {
          kept.add(ranked.get(i));
          taken.add(points.get(i));
        }
      }
      if (kept.size() <= MOST) {
        return learner.fit(archive.observe(kept));
      }
    }
  }

  Gains promising() {
    while (pool.size() < POOL) {
      pool.add(draw());
    }
    Kriging model = model();
    List<double[]> tried =
        archive.sites.values().stream().map(s -> chart.point(s.fractions)).toList();
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < pool.size(); i++) {
      double[] fractions = archive.axes.fractions(pool.get(i));
      double bound = model.bound(model.chart().point(fractions), KAPPA);
      if (bound < least && gap(chart.point(fractions), tried) > 2 * THIN) {
        least = bound;
        best = i;
      }
    }
    Gains pick = pool.remove(best);
    pool.subList(0, POOL / 10).clear();
    return pick;
  }

  boolean overshadowed(Site site, double within) {
    double[] point = chart.point(site.fractions);
    for (Site other : archive.sites.values()) {
      if (other.cost < site.cost
          && other.inside
          && Vectors.distance(point, chart.point(other.fractions)) < within) {
        return true;
      }
    }
    return false;
  }

  Optional<Site> seed() {
    return ranked().stream()
        .filter(s -> s.inside && !s.spent && !overshadowed(s, APART))
        .findFirst();
  }
}
