package pid.tuner.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Tunable;
import pid.core.network.Network;
import pid.core.network.OpenNetwork;
import pid.core.network.TunedController;
import pid.tuner.joint.Excess;
import pid.tuner.joint.FreeParameter;
import pid.tuner.joint.TunableParameters;

/**
 * The numbers that a search of a network sets, with ranges and scales taken from a first design.
 */
final class NetworkParameters {
  private final LinearModels models;
  private final List<LoopSpecification> loops;
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(int loop, FreeParameter parameter, double start) {}

  NetworkParameters(
      LinearModels models, List<LoopSpecification> loops, SequentialDesign.Design first) {
    this.models = models;
    this.loops = loops;
    for (int loop = 0; loop < loops.size(); loop++) {
      double[] gains = first.controllers().get(loop).gains().toArray();
      for (int k = 0; k < gains.length && loops.get(loop).kept().isEmpty(); k++) {
        if (gains[k] != 0) {
          entries.add(new Entry(loop, FreeParameter.gain(Gains.NAMES.get(k), gains[k]), gains[k]));
        }
      }
      for (String name : loops.get(loop).controller().free()) {
        entries.add(entry(loop, name, first.controllers().get(loop), first.crossovers().get(loop)));
      }
    }
  }

  List<FreeParameter> parameters() {
    return entries.stream().map(Entry::parameter).toList();
  }

  /** Returns the place in a point of each inner loop's ki. */
  List<Integer> innerIntegrals() {
    return IntStream.range(0, entries.size())
        .filter(k -> entries.get(k).parameter().name().equals("ki"))
        .filter(k -> loops.get(entries.get(k).loop()).loop().outer().isPresent())
        .boxed()
        .toList();
  }

  /**
   * Returns a point for each design whose gains have the first one's signs. A lead and a lag that
   * are equal do nothing however long they are, and short ones lead to other minima than long ones,
   * so the first design is tried with both.
   */
  List<List<Double>> starts(List<SequentialDesign.Design> designs) {
    return Stream.concat(
            designs.stream().flatMap(design -> point(design, 1).stream()),
            point(designs.get(0), TunableParameters.MOST_LEAD).stream())
        .distinct()
        .toList();
  }

  private Optional<List<Double>> point(SequentialDesign.Design design, double slower) {
    List<Double> point = new ArrayList<>();
    for (Entry entry : entries) {
      String name = entry.parameter().name();
      int term = Gains.NAMES.indexOf(name);
      double value =
          term >= 0
              ? design.controllers().get(entry.loop()).gains().toArray()[term]
              : entry.start() * (TunableParameters.isTime(name) ? slower : 1);
      if (value * entry.start() < 0) {
        return Optional.empty();
      }
      point.add(value);
    }
    return Optional.of(point);
  }

  List<TunedController> controllers(List<Double> point) {
    List<TunedController> controllers = new ArrayList<>();
    for (LoopSpecification loop : loops) {
      Map<String, Double> values = new HashMap<>();
      for (int k = 0; k < entries.size(); k++) {
        if (entries.get(k).loop() == controllers.size()) {
          values.put(entries.get(k).parameter().name(), point.get(k));
        }
      }
      double[] gains =
          Gains.NAMES.stream().mapToDouble(name -> values.getOrDefault(name, 0.0)).toArray();
      values.keySet().removeAll(Gains.NAMES);
      controllers.add(
          new TunedController(loop.controller().with(values), loop.kept().orElse(Gains.of(gains))));
    }
    return controllers;
  }

  /** Returns the excess of each free lead over what its lag allows. */
  List<Excess> ofLeads(List<TunedController> controllers) {
    List<Excess> excesses = new ArrayList<>();
    for (int loop = 0; loop < loops.size(); loop++) {
      excesses.addAll(
          TunableParameters.ofLeads(
              loops.get(loop).controller(), controllers.get(loop).controller()));
    }
    return excesses;
  }

  private Entry entry(int loop, String name, TunedController first, double crossover) {
    double time = 1 / crossover;
    double kp = Math.max(Math.abs(first.gains().kp()), Math.abs(first.gains().ki()) * time);
    if (name.equals(Tunable.FILTER)) {
      double filter =
          first.gains().kd() == 0
              ? time
              : Math.min(time, first.controller().filterTime(first.gains()));
      // With no noise stated, a filter only costs: it stays a real one.
      Range range = new Range(filter * SequentialDesign.FILTER_SHARE, Double.POSITIVE_INFINITY);
      return new Entry(loop, new FreeParameter(name, range, filter), filter);
    }
    TunableParameters others = new TunableParameters(first.controller(), kp, time);
    return new Entry(
        loop, others.of(name, load -> cancellingGain(loop, load, crossover)), others.neutral(name));
  }

  /**
   * Returns about the size of a loop's output that cancels a unit of load, where that shows most.
   */
  private double cancellingGain(int loop, String load, double crossover) {
    Network network = models.network();
    OpenNetwork model = models.central();
    double omega = crossover / TunableParameters.MOST_LEAD;
    int input = network.input(loop);
    int source = network.plant().inputs().indexOf(load);
    double perInput =
        network.inner(loop).stream()
            .mapToDouble(inner -> model.plant(inner, input, omega).magnitude())
            .findAny()
            .orElse(1);
    return perInput
        * network.withOuterLoops(loop).stream()
            .mapToDouble(
                seen ->
                    model.plant(seen, source, omega).magnitude()
                        / model.plant(seen, input, omega).magnitude())
            .max()
            .orElseThrow();
  }
}
