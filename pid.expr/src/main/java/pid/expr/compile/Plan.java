package pid.expr.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A circuit cut into parts, one for each method, since the JIT gives up on a method that is too
 * large. A value that a later part needs waits in a row of working space.
 */
final class Plan {
  final List<List<Node>> parts = new ArrayList<>();
  final List<Node> results;

  /** The row of each waiting value, counted from the start of the working space. */
  final Map<Node, Integer> spills = new HashMap<>();

  Plan(List<Node> results, int partSize) {
    this.results = results;
    List<Node> order = results.get(0).circuit.schedule(results);
    for (int from = 0; from == 0 || from < order.size(); from += partSize) {
      List<Node> part = order.subList(from, Math.min(from + partSize, order.size()));
      parts.add(part);
      Set<Node> local = new HashSet<>(part);
      for (Node node : part) {
        spillForeign(node.operands, local);
      }
      if (from + partSize >= order.size()) {
        spillForeign(results, local);
      }
    }
  }

  private void spillForeign(List<Node> used, Set<Node> local) {
    for (Node node : used) {
      if (!node.operands.isEmpty() && !local.contains(node)) {
        spills.putIfAbsent(node, spills.size());
      }
    }
  }
}
