package pid.expr;

/** An arithmetic expression. */
public sealed interface Expr {
  /** A number. */
  record Constant(double value) implements Expr {}

  /** A signal or a parameter. */
  record Variable(String name) implements Expr {}

  /** A function of one argument. */
  record Unary(UnaryOp op, Expr argument) implements Expr {}

  /** An operator or a function of two arguments. */
  record Binary(BinaryOp op, Expr left, Expr right) implements Expr {}

  /** The functions of one argument. */
  enum UnaryOp {
    NEGATE,
    SIN,
    COS,
    TAN,
    TANH,
    ATAN,
    EXP,
    LOG,
    SQRT,
    ABS,
    SIGN
  }

  /** The operators and functions of two arguments. */
  enum BinaryOp {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX
  }
}
