package pid.expr.compile;

import java.util.Optional;
import pid.core.plant.Kernel;

/** Values and guards as generated code. */
final class CompiledKernel implements Kernel {
  private final Lowering lowering;
  private final Shape.KernelCode code;
  private final int rows;

  CompiledKernel(Lowering lowering) {
    this(lowering, new ScalarAssembler(Shape.KERNEL, lowering.valuesAndGuards()));
  }

  private CompiledKernel(Lowering lowering, Assembler assembler) {
    this.lowering = lowering;
    code = (Shape.KernelCode) assembler.assemble();
    rows = assembler.rows();
  }

  @Override
  public void evaluate(double[][] in, double[] out) {
    code.run(in, out);
  }

  @Override
  public int guards() {
    return lowering.guards();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public Optional<Kernel> widen(int lanes) {
    if (!LaneAssembler.supports(lanes)) {
      return Optional.empty();
    }
    Assembler assembler = new LaneAssembler(lowering.valuesAndGuards(), lanes);
    return Optional.of(new CompiledKernel(lowering, assembler));
  }
}
