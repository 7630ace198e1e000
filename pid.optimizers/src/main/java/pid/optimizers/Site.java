package pid.optimizers;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import pid.core.Gains;

/** Gains that have been tried, and what their trials gave. */
final class Site {
  private static final int MOST_REMEMBERED = 8;

  private final Gains gains;
  private final double[] fractions;
  private final boolean inside;
  private final Deque<Double> costs = new ArrayDeque<>();
  private double cost = Double.POSITIVE_INFINITY;
  private boolean visited;

  Site(Gains gains, double[] fractions, boolean inside) {
    this.gains = gains;
    this.fractions = fractions;
    this.inside = inside;
  }

  Gains gains() {
    return gains;
  }

  double[] fractions() {
    return fractions;
  }

  /** Returns the latest costs that were measured here. */
  Collection<Double> costs() {
    return costs;
  }

  /** Returns the best guess of the true cost, which is infinite if every trial failed. */
  double cost() {
    return cost;
  }

  boolean measured() {
    return !costs.isEmpty();
  }

  /** Tells whether it could be the answer: measured, and in the search set. */
  boolean eligible() {
    return inside && measured();
  }

  /** Tells whether a descent has been here, so that another from here would find nothing new. */
  boolean visited() {
    return visited;
  }

  void visit() {
    visited = true;
  }

  void add(double measured) {
    if (costs.size() == MOST_REMEMBERED) {
      costs.removeFirst();
    }
    costs.addLast(measured);
    cost = costs.size() == 1 ? measured : cost + (measured - cost) / costs.size();
  }

  /** Replaces a noisy mean by what a model makes of it and its neighbours. */
  void believe(double smoothed) {
    cost = smoothed;
  }
}
