package pid.expr.compile;

import java.util.List;

/** One value of a {@link Circuit}. Equal values are the same node. */
final class Node {
  final Circuit circuit;
  final Op op;
  final List<Node> operands;

  /** The value of a constant. */
  final double value;

  /** The array of an input. */
  final int array;

  /** The row of an input. */
  final int row;

  Node(Circuit circuit, Op op, List<Node> operands, double value, int array, int row) {
    this.circuit = circuit;
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.array = array;
    this.row = row;
  }

  boolean isConstant() {
    return op == Op.CONSTANT;
  }

  Node constant(double number) {
    return circuit.constant(number);
  }

  Node apply(Op unary) {
    return circuit.apply(unary, this);
  }

  Node plus(Node other) {
    return circuit.apply(Op.ADD, this, other);
  }

  Node plus(double number) {
    return plus(constant(number));
  }

  Node minus(Node other) {
    return circuit.apply(Op.SUB, this, other);
  }

  Node times(Node other) {
    if (isConstant() && !other.isConstant()) {
      return other.times(this);
    }
    return other.isConstant() && other.value == 1 ? this : circuit.apply(Op.MUL, this, other);
  }

  Node times(double number) {
    return times(constant(number));
  }

  Node over(Node other) {
    return circuit.apply(Op.DIV, this, other);
  }

  Node squared() {
    return times(this);
  }

  /** Chooses {@code otherwise} for NaN. */
  Node ifBelow(double limit, Node then, Node otherwise) {
    return circuit.apply(Op.IF_LESS, this, constant(limit), then, otherwise);
  }

  /** Chooses {@code otherwise} for NaN. */
  Node ifAbove(double limit, Node then, Node otherwise) {
    return circuit.apply(Op.IF_LESS, constant(limit), this, then, otherwise);
  }
}
