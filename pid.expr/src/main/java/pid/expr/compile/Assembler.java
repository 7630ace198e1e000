package pid.expr.compile;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a {@link Plan} as a class, in which each part is a method that ends by calling the next.
 * The class is hidden, so it is collected as soon as its one instance is.
 */
abstract class Assembler {
  static final String NAME = "pid/expr/compile/Equation";
  private static final String OBJECT = "java/lang/Object";

  final Shape shape;
  private final Plan plan;
  private final Type valueType;
  private final Map<Node, Integer> slots = new HashMap<>();

  /** The local variable of the working space, which follows the arguments. */
  private final int workSlot;

  Assembler(Shape shape, Plan plan, Type valueType) {
    this.shape = shape;
    this.plan = plan;
    this.valueType = valueType;
    workSlot = shape.firstFreeSlot();
  }

  /** Writes the start of a part. It may use the local variable after the working space. */
  void open(MethodVisitor code) {}

  /** Writes the end of a part. */
  void close(MethodVisitor code) {}

  abstract void pushConstant(MethodVisitor code, double value);

  /** Pushes the result of an operation, using {@link #push} for its operands. */
  abstract void compute(MethodVisitor code, Node node);

  /** Replaces the array on the stack by one of its rows. */
  abstract void load(MethodVisitor code, int row);

  abstract void store(MethodVisitor code, int arraySlot, int row, Node node);

  /** Returns the rows that a kernel's output needs. The working space comes after the results. */
  final int rows() {
    return plan.results.size() + plan.spills.size();
  }

  /** Returns an instance of the shape's interface. */
  final Object assemble() {
    ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {Type.getInternalName(shape.type)};
    file.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, OBJECT, interfaces);
    MethodVisitor constructor = file.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    for (int i = 0; i < plan.parts.size(); i++) {
      writePart(file.visitMethod(Opcodes.ACC_PUBLIC, name(i), descriptor(i), null, null), i);
    }
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(file.toByteArray(), true).lookupClass();
      return type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the compiled equation cannot be loaded", e);
    }
  }

  final void push(MethodVisitor code, Node node) {
    Integer slot = slots.get(node);
    Integer spill = plan.spills.get(node);
    if (slot != null) {
      code.visitVarInsn(valueType.getOpcode(Opcodes.ILOAD), slot);
    } else if (node.isConstant()) {
      pushConstant(code, node.value);
    } else if (spill != null) {
      code.visitVarInsn(Opcodes.ALOAD, workSlot);
      load(code, plan.results.size() + spill);
    } else if (shape == Shape.KERNEL) {
      code.visitVarInsn(Opcodes.ALOAD, 1);
      code.visitLdcInsn(node.array);
      code.visitInsn(Opcodes.AALOAD);
      load(code, node.row);
    } else if (Type.getArgumentTypes(shape.descriptor)[node.array].equals(Type.DOUBLE_TYPE)) {
      code.visitVarInsn(Opcodes.DLOAD, 1 + node.array);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, 1 + node.array);
      load(code, node.row);
    }
  }

  private void writePart(MethodVisitor code, int index) {
    slots.clear();
    if (index == 0) {
      provideWorkingSpace(code);
    }
    open(code);
    for (Node node : plan.parts.get(index)) {
      for (Node operand : node.operands) {
        keep(code, operand);
      }
      compute(code, node);
      remember(code, node);
      Integer spill = plan.spills.get(node);
      if (spill != null) {
        store(code, workSlot, plan.results.size() + spill, node);
      }
    }
    boolean last = index == plan.parts.size() - 1;
    if (last) {
      deliver(code);
    }
    close(code);
    if (!last) {
      call(code, index + 1);
    }
    code.visitInsn(Type.getReturnType(shape.descriptor).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
  }

  /** A kernel is lent its space. The other shapes allocate, but only for a very long equation. */
  private void provideWorkingSpace(MethodVisitor code) {
    if (shape == Shape.KERNEL) {
      code.visitVarInsn(Opcodes.ALOAD, workSlot - 1);
    } else if (plan.spills.isEmpty()) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else {
      code.visitLdcInsn(rows());
      code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_DOUBLE);
    }
    code.visitVarInsn(Opcodes.ASTORE, workSlot);
  }

  private void deliver(MethodVisitor code) {
    if (shape == Shape.COST) {
      push(code, plan.results.get(0));
      return;
    }
    // All are read before any is written, so the output may be one of the inputs.
    for (Node result : plan.results) {
      keep(code, result);
    }
    for (int row = 0; row < plan.results.size(); row++) {
      store(code, workSlot - 1, row, plan.results.get(row));
    }
  }

  private void keep(MethodVisitor code, Node node) {
    if (!slots.containsKey(node)) {
      push(code, node);
      remember(code, node);
    }
  }

  private void remember(MethodVisitor code, Node node) {
    int slot = workSlot + 2 + valueType.getSize() * slots.size();
    code.visitVarInsn(valueType.getOpcode(Opcodes.ISTORE), slot);
    slots.put(node, slot);
  }

  private void call(MethodVisitor code, int index) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    int slot = 1;
    for (Type argument : Type.getArgumentTypes(descriptor(index))) {
      code.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
      slot += argument.getSize();
    }
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, name(index), descriptor(index), false);
  }

  private static String name(int part) {
    return part == 0 ? "run" : "part".concat(Integer.toString(part));
  }

  private String descriptor(int part) {
    return part == 0 ? shape.descriptor : shape.descriptor.replace(")", "[D)");
  }
}
