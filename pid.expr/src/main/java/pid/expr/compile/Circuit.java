package pid.expr.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Straight-line arithmetic under construction. It folds constants and shares repeats. */
final class Circuit {
  private final Map<Object, Node> nodes = new LinkedHashMap<>();

  Node constant(double value) {
    return intern(value, new Node(this, Op.CONSTANT, List.of(), value, 0, 0));
  }

  Node input(int array, int row) {
    return intern(List.of(array, row), new Node(this, Op.INPUT, List.of(), 0, array, row));
  }

  Node apply(Op op, Node... operands) {
    double[] values = new double[operands.length];
    for (int i = 0; i < operands.length; i++) {
      if (!operands[i].isConstant()) {
        List<Node> list = List.of(operands);
        return intern(List.of(op, list), new Node(this, op, list, 0, 0, 0));
      }
      values[i] = operands[i].value;
    }
    return constant(op.fold(values));
  }

  /** Returns the operations that these results need, each after its operands. */
  List<Node> schedule(List<Node> results) {
    Set<Node> needed = new HashSet<>(results);
    List<Node> all = new ArrayList<>(nodes.values());
    List<Node> order = new ArrayList<>();
    Collections.reverse(all);
    for (Node node : all) {
      if (needed.contains(node) && !node.operands.isEmpty()) {
        needed.addAll(node.operands);
        order.add(node);
      }
    }
    Collections.reverse(order);
    return order;
  }

  private Node intern(Object key, Node fresh) {
    Node known = nodes.putIfAbsent(key, fresh);
    return known == null ? fresh : known;
  }
}
