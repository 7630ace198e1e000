package pid.tuner.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import pid.core.loop.RequirementCheck;
import pid.core.network.LoopReview;
import pid.tuner.network.NetworkSearch.Answer;
import pid.tuner.requirements.Constraint;

/**
 * Where requirements conflict, the nearest gains miss each a little. This lets each give way alone,
 * so that the answer keeps all the others, and the user learns what each would have to be.
 */
record Concessions(List<LoopSpecification> loops) {
  private record Way(Answer answer, LoopRequirement conceded, Constraint asked, double value) {}

  /**
   * Returns the answer that misses fewest requirements.
   *
   * @param search finds the gains that come nearest to one requirement, and keep the others first
   */
  Answer of(Answer nearest, Function<LoopRequirement, Optional<Answer>> search) {
    Map<LoopRequirement, RequirementCheck> missed = missed(nearest);
    if (missed.size() < 2) {
      return nearest;
    }
    List<Way> ways = new ArrayList<>();
    for (LoopRequirement conceded : missed.keySet()) {
      Optional<Answer> found = search.apply(conceded);
      Map<LoopRequirement, RequirementCheck> left = found.map(this::missed).orElse(missed);
      RequirementCheck check = left.get(conceded);
      if (left.isEmpty()) {
        return found.orElseThrow();
      } else if (left.size() == 1 && check != null && check.value().isPresent()) {
        Constraint asked = new Constraint(conceded.requirement(), check.limit());
        ways.add(new Way(found.orElseThrow(), conceded, asked, check.value().getAsDouble()));
      }
    }
    String conflict =
        missed.keySet().stream()
            .map(this::name)
            .collect(
                Collectors.joining(" and ", "No gains were found that meet the ", " together. "));
    return ways.stream()
        .min(Comparator.comparingDouble(way -> way.asked.excess(way.value)))
        .map(least -> least.answer.withWarning(conflict + describe(ways)))
        .orElseGet(() -> nearest.withWarning(conflict + "More than one of them must give."));
  }

  private String describe(List<Way> ways) {
    return ways.stream()
        .map(way -> name(way.conceded) + " = " + way.asked.limitAllowing(way.value))
        .collect(Collectors.joining(", or with ", "The other requirements can be kept with ", "."));
  }

  private Map<LoopRequirement, RequirementCheck> missed(Answer answer) {
    List<LoopReview> reviews =
        new NetworkReviewer(loops, answer.limits(), answer.runs(), answer.controllers()).eachLoop();
    Map<LoopRequirement, RequirementCheck> missed = new LinkedHashMap<>();
    for (int loop = 0; loop < reviews.size(); loop++) {
      for (RequirementCheck check : reviews.get(loop).requirements()) {
        if (!check.met()) {
          missed.put(new LoopRequirement(loop, check.requirement()), check);
        }
      }
    }
    return missed;
  }

  private String name(LoopRequirement each) {
    return each.requirement() + " of " + loops.get(each.loop()).loop().name();
  }
}
