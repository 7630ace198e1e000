package pid.optimizers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.optimizers.model.Chart;
import pid.optimizers.model.Kriging;
import pid.optimizers.model.Learner;
import pid.optimizers.model.T;
import pid.optimizers.model.TrustRegion;
import pid.optimizers.model.Vectors;

/** A local search. */
final class Descent {
  static final int NEAR = (int) T.p("near", 24), RANK = (int) T.p("rank", 6);
  static final double GROW = T.p("grow", 1.5),
      KAPPA = T.p("kappa", 0.5),
      REACH = T.p("reach", 1.5),
      HOPE = T.p("hope", 10);
  private final Archive archive;
  private final RandomGenerator random;
  private final Learner learner;
  Site centre;
  int steps;
  private int failures;
  private int calm;
  double gain;

  private record Near(Site site, double[] point, double distance) {}

  Descent(Archive archive, Site seed, RandomGenerator random) {
    this.archive = archive;
    this.random = random;
    centre = seed;
    seed.spent = true;
    learner = new Learner(archive.axes.count(), false);
  }

  private List<Near> around(Chart chart, Collection<Site> sites) {
    double[] middle = chart.point(centre.fractions);
    List<Near> near = new ArrayList<>();
    for (Site site : sites) {
      double[] point = chart.point(site.fractions);
      near.add(new Near(site, point, Vectors.distance(point, middle)));
    }
    near.sort(Comparator.comparingDouble(Near::distance));
    return near;
  }

  Optional<Gains> next(double tolerance) {
    List<Site> used = new ArrayList<>();
    List<Site> failed = new ArrayList<>();
    for (Near near : around(learner.chart(), archive.sites.values())) {
      if (used.size() < NEAR) {
        (near.site().count > 0 ? used : failed).add(near.site());
      }
    }
    Kriging model = learner.fit(archive.observe(used));
    List<Near> near = around(model.chart(), used);
    List<Near> holes = around(model.chart(), failed);
    double radius =
        Math.scalb(
            GROW * near.get(Math.min(RANK, near.size() - 1)).distance(),
            -Math.max(0, failures - 1));
    ToDoubleFunction<double[]> merit =
        point -> {
          for (Near hole : holes) {
            if (Vectors.distance(point, hole.point()) < 0.2 * hole.distance()) {
              return Double.POSITIVE_INFINITY;
            }
          }
          return model.bound(point, KAPPA);
        };
    Optional<TrustRegion.Choice> choice =
        new TrustRegion(archive.set, archive.axes, model.chart(), centre.fractions, radius, REACH)
            .minimise(merit, random);
    if (choice.isEmpty()) {
      return Optional.empty();
    }
    gain = merit.applyAsDouble(near.get(0).point()) - choice.get().merit();
    double behind =
        archive.value(centre.cost) - archive.value(Objects.requireNonNull(archive.best).cost);
    calm = gain < Math.max(tolerance, behind / HOPE) ? calm + 1 : 0;
    if (calm >= CALM
        || gain < tolerance / 30
        || archive.sites.containsKey(choice.get().gains())
        || !archive.set.contains(choice.get().gains())) {
      calm = 0;
      return Optional.empty();
    }
    return Optional.of(choice.get().gains());
  }

  static final int CALM = (int) T.p("calm", 2);

  void hear(Site site) {
    steps++;
    site.spent = true;
    failures = site.count == 0 ? failures + 1 : 0;
    if (site.inside && site.cost < centre.cost) {
      centre = site;
    }
  }
}
