package pid.expr.compile;

import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes code in which each value is a double. */
final class ScalarAssembler extends Assembler {
  /** So many operations stay below the 8,000 bytes past which HotSpot only interprets. */
  private static final int PART_SIZE = 250;

  private static final String MATH = "java/lang/Math";
  private static final String OP = Type.getInternalName(Op.class);

  ScalarAssembler(Shape shape, List<Node> results) {
    super(shape, new Plan(results, PART_SIZE), Type.DOUBLE_TYPE);
  }

  @Override
  void pushConstant(MethodVisitor code, double value) {
    code.visitLdcInsn(value);
  }

  @Override
  void compute(MethodVisitor code, Node node) {
    for (Node operand : node.operands) {
      push(code, operand);
    }
    switch (node.op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUB -> code.visitInsn(Opcodes.DSUB);
      case MUL -> code.visitInsn(Opcodes.DMUL);
      case DIV -> code.visitInsn(Opcodes.DDIV);
      case NEG -> code.visitInsn(Opcodes.DNEG);
      case MIN -> call(code, MATH, "min", "(DD)D");
      case MAX -> call(code, MATH, "max", "(DD)D");
      case ABS -> call(code, MATH, "abs", "(D)D");
      case SQRT -> call(code, MATH, "sqrt", "(D)D");
      case IF_LESS -> call(code, OP, "ifLess", "(DDDD)D");
      case TO_EXPONENT -> call(code, OP, "toExponent", "(D)D");
      case FROM_EXPONENT -> call(code, OP, "fromExponent", "(D)D");
      case CONSTANT, INPUT -> throw new IllegalArgumentException("a leaf is not computed");
    }
  }

  @Override
  void load(MethodVisitor code, int row) {
    code.visitLdcInsn(row);
    code.visitInsn(Opcodes.DALOAD);
  }

  @Override
  void store(MethodVisitor code, int arraySlot, int row, Node node) {
    code.visitVarInsn(Opcodes.ALOAD, arraySlot);
    code.visitLdcInsn(row);
    push(code, node);
    code.visitInsn(Opcodes.DASTORE);
  }

  private static void call(MethodVisitor code, String owner, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
  }
}
