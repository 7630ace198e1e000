package pid.tuner.network;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pid.core.loop.Experiment;
import pid.core.loop.Requirement;
import pid.core.network.Network;
import pid.core.network.OpenNetwork;
import pid.tuner.study.DefaultNoiseLimit;
import pid.tuner.study.ExperimentTable;

/**
 * Chooses a limit on noise where a chain of loops has a noisy sensor and states none. It is on the
 * innermost loop that is tuned, since all the chain's noise passes through that one.
 */
record UnstatedNoise(Network network, OpenNetwork model, List<LoopSpecification> loops) {
  /** Returns the limits by loop. */
  Map<Integer, Double> limits() {
    Map<Integer, Double> limits = new TreeMap<>();
    for (int loop = 0; loop < loops.size(); loop++) {
      List<Integer> chain = network.withOuterLoops(loop);
      if (network.inner(loop).isEmpty() && chain.stream().noneMatch(this::statesLimit)) {
        chain.stream()
            .filter(each -> loops.get(each).kept().isEmpty())
            .findFirst()
            .ifPresent(tuned -> limit(tuned).ifPresent(rms -> limits.put(tuned, rms)));
      }
    }
    return limits;
  }

  private boolean statesLimit(int loop) {
    return network.loops().get(loop).requirements().limit(Requirement.INPUT_NOISE).isPresent();
  }

  private Optional<Double> limit(int loop) {
    List<Integer> chain = network.withOuterLoops(loop);
    int input = network.input(loop);
    double perInput =
        network.inner(loop).stream().mapToDouble(in -> gain(in, input)).findAny().orElse(1);
    double variance =
        chain.stream()
            .mapToDouble(
                each ->
                    network.loops().get(each).sensor().variance() / Math.pow(gain(each, input), 2))
            .sum();
    return DefaultNoiseLimit.of(
        loops.get(loop).controller(),
        perInput * largestMove(chain.get(chain.size() - 1), input),
        perInput * Math.sqrt(variance));
  }

  /** Returns the most that any one step of the experiment asks of an outermost loop's input. */
  private double largestMove(int loop, int input) {
    Experiment experiment = network.experiment();
    double deviation = 0;
    for (Experiment.Change goal : ExperimentTable.steps(experiment).toList()) {
      deviation =
          IntStream.range(0, goal.load().size())
              .mapToDouble(load -> Math.abs(goal.load().get(load)) * gain(loop, load))
              .reduce(deviation, Math::max);
      for (int other = 0; other < loops.size(); other++) {
        if (network.loops().get(other).outer().isEmpty()) {
          double step = Math.abs(goal.setpoint().get(other) - experiment.initialY().get(other));
          int moved = network.input(other);
          deviation = Math.max(deviation, step / gain(other, moved) * gain(loop, moved));
        }
      }
    }
    return deviation / gain(loop, input);
  }

  private double gain(int loop, int input) {
    return model.plant(loop, input, 2 * Math.PI / network.experiment().horizon()).magnitude();
  }
}
