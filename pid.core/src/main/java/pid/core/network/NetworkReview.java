package pid.core.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.loop.Outcome;
import pid.core.region.Guarantee;

/**
 * How a network fares under given controllers, in the worst of its scenarios and operating points.
 *
 * @param network as it was simulated, with its horizon if that was chosen
 * @param loops in the network's order
 * @param worstScenario the uncertain parameters at which it costs most; empty if there are none
 * @param closingOrder the names of the loops to put in automatic at each step. A step has several
 *     only if fewer of them would be unstable
 * @param interaction present if there are several outermost loops
 * @param notes what was chosen for the user
 * @param warnings what the user should act on, each with what to change
 */
public record NetworkReview(
    Network network,
    List<LoopReview> loops,
    Outcome outcome,
    Map<String, Double> worstScenario,
    List<List<String>> closingOrder,
    Optional<Interaction> interaction,
    Guarantee guarantee,
    List<String> notes,
    List<String> warnings) {
  public NetworkReview {
    loops = List.copyOf(loops);
    closingOrder = List.copyOf(closingOrder);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  public List<TunedController> controllers() {
    return loops.stream().map(LoopReview::tuned).toList();
  }

  public boolean isStable() {
    return loops.stream().allMatch(loop -> loop.margins().stable());
  }

  /** Returns each limit that is not kept, such as "ms of top". */
  public List<String> unmet() {
    List<String> unmet = new ArrayList<>();
    for (LoopReview loop : loops) {
      loop.requirements().stream()
          .filter(check -> !check.met())
          .forEach(check -> unmet.add(check.requirement() + " of " + loop.name()));
      if (loop.inManual().filter(manual -> manual.required() && !manual.stable()).isPresent()) {
        unmet.add("stability with " + loop.name() + " in manual");
      }
    }
    return unmet;
  }

  /** Tells whether the network is stable, was simulated to the end, and keeps every limit. */
  public boolean passed() {
    return isStable() && outcome.succeeded() && unmet().isEmpty();
  }
}
