package pid.expr.compile;

import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a kernel in which each value is a {@code DoubleVector}, and each part a loop over lanes.
 */
final class LaneAssembler extends Assembler {
  /** In a longer method C2 runs out of room to inline, and then boxes every vector. */
  private static final int PART_SIZE = 64;

  private static final String API = "jdk/incubator/vector/";
  private static final String DOUBLES = API + "DoubleVector";
  private static final String LONGS = API + "LongVector";
  private static final String DOUBLE_VECTOR = "L" + DOUBLES + ";";
  private static final String LONG_VECTOR = "L" + LONGS + ";";
  private static final String VECTOR = "L" + API + "Vector;";
  private static final String MASK = "L" + API + "VectorMask;";
  private static final String SPECIES = "L" + API + "VectorSpecies;";
  private static final String UNARY = "L" + API + "VectorOperators$Unary;";
  private static final String BINARY = "L" + API + "VectorOperators$Binary;";
  private static final String ASSOCIATIVE = "L" + API + "VectorOperators$Associative;";
  private static final String COMPARISON = "L" + API + "VectorOperators$Comparison;";

  private final int lanes;
  private final int laneSlot = shape.firstFreeSlot() + 1;
  private Label loop = new Label();

  LaneAssembler(List<Node> results, int lanes) {
    super(Shape.KERNEL, new Plan(results, PART_SIZE), Type.getType(DOUBLE_VECTOR));
    this.lanes = lanes;
  }

  /** Tells whether this bundle sees the Vector API, and whole vectors fill so many lanes. */
  static boolean supports(int lanes) {
    try {
      Class<?> doubles = Class.forName(DOUBLES.replace('/', '.'));
      Object species = doubles.getField("SPECIES_PREFERRED").get(null);
      Class<?> type = doubles.getField("SPECIES_PREFERRED").getType();
      return lanes > 0 && lanes % (int) type.getMethod("length").invoke(species) == 0;
    } catch (ReflectiveOperationException | LinkageError e) {
      return false;
    }
  }

  @Override
  void open(MethodVisitor code) {
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, laneSlot);
    loop = new Label();
    code.visitLabel(loop);
    Object[] locals = {NAME, "[[D", "[D", "[D", Opcodes.INTEGER};
    code.visitFrame(Opcodes.F_FULL, locals.length, locals, 0, null);
  }

  @Override
  void close(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ILOAD, laneSlot);
    pushSpecies(code);
    code.visitMethodInsn(Opcodes.INVOKEINTERFACE, API + "VectorSpecies", "length", "()I", true);
    code.visitInsn(Opcodes.IADD);
    code.visitInsn(Opcodes.DUP);
    code.visitVarInsn(Opcodes.ISTORE, laneSlot);
    code.visitLdcInsn(lanes);
    code.visitJumpInsn(Opcodes.IF_ICMPLT, loop);
  }

  @Override
  void pushConstant(MethodVisitor code, double value) {
    pushSpecies(code);
    code.visitLdcInsn(value);
    String descriptor = "(" + SPECIES + "D)" + DOUBLE_VECTOR;
    code.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "broadcast", descriptor, false);
  }

  @Override
  void compute(MethodVisitor code, Node node) {
    List<Node> operands = node.operands;
    push(code, operands.get(node.op == Op.IF_LESS ? 3 : 0));
    switch (node.op) {
      case ADD, SUB, MUL, DIV, MIN, MAX -> {
        boolean ordered = node.op == Op.SUB || node.op == Op.DIV;
        pushOperator(code, node.op.name(), ordered ? BINARY : ASSOCIATIVE);
        push(code, operands.get(1));
        call(code, DOUBLES, "lanewise", "(" + BINARY + VECTOR + ")" + DOUBLE_VECTOR);
      }
      case NEG, ABS, SQRT -> {
        pushOperator(code, node.op.name(), UNARY);
        call(code, DOUBLES, "lanewise", "(" + UNARY + ")" + DOUBLE_VECTOR);
      }
      case IF_LESS -> {
        push(code, operands.get(2));
        push(code, operands.get(0));
        pushOperator(code, "LT", COMPARISON);
        push(code, operands.get(1));
        call(code, DOUBLES, "compare", "(" + COMPARISON + VECTOR + ")" + MASK);
        call(code, DOUBLES, "blend", "(" + VECTOR + MASK + ")" + DOUBLE_VECTOR);
      }
      case TO_EXPONENT, FROM_EXPONENT -> {
        call(code, DOUBLES, "reinterpretAsLongs", "()" + LONG_VECTOR);
        onBits(code, node.op == Op.TO_EXPONENT ? "LSHL" : "LSHR", BINARY, Op.FRACTION_BITS);
        if (node.op == Op.FROM_EXPONENT) {
          onBits(code, "OR", ASSOCIATIVE, Op.TWO_TO_52_BITS);
        }
        call(code, LONGS, "reinterpretAsDoubles", "()" + DOUBLE_VECTOR);
      }
      case CONSTANT, INPUT -> throw new IllegalArgumentException("a leaf is not computed");
    }
  }

  @Override
  void load(MethodVisitor code, int row) {
    pushSpecies(code);
    code.visitInsn(Opcodes.SWAP);
    pushIndex(code, row);
    String descriptor = "(" + SPECIES + "[DI)" + DOUBLE_VECTOR;
    code.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "fromArray", descriptor, false);
  }

  @Override
  void store(MethodVisitor code, int arraySlot, int row, Node node) {
    push(code, node);
    code.visitVarInsn(Opcodes.ALOAD, arraySlot);
    pushIndex(code, row);
    call(code, DOUBLES, "intoArray", "([DI)V");
  }

  private void pushIndex(MethodVisitor code, int row) {
    code.visitVarInsn(Opcodes.ILOAD, laneSlot);
    code.visitLdcInsn(row * lanes);
    code.visitInsn(Opcodes.IADD);
  }

  private static void onBits(MethodVisitor code, String operator, String type, long operand) {
    pushOperator(code, operator, type);
    code.visitLdcInsn(operand);
    call(code, LONGS, "lanewise", "(" + BINARY + "J)" + LONG_VECTOR);
  }

  private static void pushSpecies(MethodVisitor code) {
    code.visitFieldInsn(Opcodes.GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES);
  }

  private static void pushOperator(MethodVisitor code, String name, String type) {
    code.visitFieldInsn(Opcodes.GETSTATIC, API + "VectorOperators", name, type);
  }

  private static void call(MethodVisitor code, String owner, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, owner, name, descriptor, false);
  }
}
