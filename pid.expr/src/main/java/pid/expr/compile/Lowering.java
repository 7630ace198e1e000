package pid.expr.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pid.expr.Expr;

/** Turns expressions into one circuit, and collects the guards of what is not smooth in them. */
final class Lowering {
  private final Circuit circuit = new Circuit();
  private final Map<String, Node> variables = new HashMap<>();
  private final IdentityHashMap<Expr, Node> lowered = new IdentityHashMap<>();
  private final Set<Node> guards = new LinkedHashSet<>();
  private final List<Node> values = new ArrayList<>();

  /**
   * Lowers expressions.
   *
   * @param inputs for each input array, the name of each of its rows
   */
  Lowering(List<Expr> expressions, List<List<String>> inputs) {
    for (int array = 0; array < inputs.size(); array++) {
      for (int row = 0; row < inputs.get(array).size(); row++) {
        variables.put(inputs.get(array).get(row), circuit.input(array, row));
      }
    }
    for (Expr expression : expressions) {
      values.add(lower(expression));
    }
  }

  List<Node> values() {
    return List.copyOf(values);
  }

  List<Node> valuesAndGuards() {
    List<Node> all = new ArrayList<>(values);
    all.addAll(guards);
    return all;
  }

  int guards() {
    return guards.size();
  }

  private Node lower(Expr expression) {
    Node node = lowered.get(expression);
    if (node != null) {
      return node;
    } else if (expression instanceof Expr.Constant constant) {
      node = circuit.constant(constant.value());
    } else if (expression instanceof Expr.Unary unary) {
      node = lower(unary.op(), lower(unary.argument()));
    } else if (expression instanceof Expr.Binary binary) {
      node = lower(binary.op(), lower(binary.left()), lower(binary.right()));
    } else {
      String name = ((Expr.Variable) expression).name();
      node = variables.get(name);
      if (node == null) {
        throw new IllegalArgumentException("the variable " + name + " is not an input");
      }
    }
    lowered.put(expression, node);
    return node;
  }

  private Node lower(Expr.UnaryOp op, Node x) {
    return switch (op) {
      case NEGATE -> x.apply(Op.NEG);
      case SIN -> Elementary.sin(x);
      case COS -> Elementary.cos(x);
      case TAN -> Elementary.sin(x).over(guard(Elementary.cos(x)));
      case TANH -> Elementary.tanh(guardIfSteep(x));
      case ATAN -> Elementary.atan(guardIfSteep(x));
      case EXP -> Elementary.exp(guardIfSteep(x));
      case LOG -> Elementary.log(guard(x));
      case SQRT -> guard(x).apply(Op.SQRT);
      case ABS -> guard(x).apply(Op.ABS);
      case SIGN -> Elementary.sign(guard(x));
    };
  }

  private Node lower(Expr.BinaryOp op, Node a, Node b) {
    return switch (op) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(guard(b));
      case POWER -> Elementary.power(Elementary.isProduct(b) ? a : guard(a), b);
      case MIN, MAX -> {
        guard(a.minus(b));
        yield circuit.apply(op == Expr.BinaryOp.MIN ? Op.MIN : Op.MAX, a, b);
      }
    };
  }

  private Node guard(Node x) {
    if (!x.isConstant() && x.op != Op.ABS) {
      guards.add(x);
    }
    return x;
  }

  /** A step across tanh(1000 x) meets a jump in all but name; then x^2 + 4 is nearly 0 in it. */
  private Node guardIfSteep(Node x) {
    guard(x.squared().plus(4));
    return x;
  }
}
