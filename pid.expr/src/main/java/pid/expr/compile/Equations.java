package pid.expr.compile;

import java.util.List;
import java.util.Optional;
import pid.core.cost.CostFunction;
import pid.core.cost.Signals;
import pid.core.plant.Dynamics;
import pid.core.plant.Kernel;
import pid.core.plant.StateModel;
import pid.expr.Expr;

/**
 * Compiles expressions into what the simulator calls. Each list of names says which variable stands
 * for which entry of an array. Any other variable is an {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * Equations.dynamics(List.of(f), List.of("y"), List.of("dy"), List.of("u"), List.of());
 * }</pre>
 */
public final class Equations {
  private Equations() {}

  /** Compiles a plant, given one expression for each channel. */
  public static Dynamics dynamics(
      List<Expr> f, List<String> y, List<String> dy, List<String> u, List<String> uncertain) {
    return new CompiledDynamics(new Lowering(f, List.of(y, dy, u, uncertain)));
  }

  /**
   * Compiles a plant, given each state's derivative and then the output. The input is {@code u}.
   */
  public static StateModel states(List<Expr> f, List<String> states, List<String> uncertain) {
    List<String> u = List.of("u");
    Object code = assemble(Shape.STATES, new Lowering(f, List.of(states, uncertain, u)));
    Kernel kernel = new CompiledKernel(new Lowering(f, List.of(states, u, uncertain)));
    return new CompiledStates(List.copyOf(states), (Shape.StatesCode) code, Optional.of(kernel));
  }

  /** Compiles a plant with several inputs, given each state's derivative and then each output. */
  public static Kernel multivariable(
      List<Expr> f, List<String> states, List<String> inputs, List<String> uncertain) {
    return new CompiledKernel(new Lowering(f, List.of(states, inputs, uncertain)));
  }

  /** Compiles a cost. The time is named {@code t}. */
  public static CostFunction cost(
      Expr running,
      Expr terminal,
      List<String> e,
      List<String> u,
      List<String> y,
      List<String> dy) {
    List<List<String>> inputs = List.of(e, u, y, dy, List.of("t"));
    return new CompiledCost(
        new Lowering(List.of(running), inputs), new Lowering(List.of(terminal), inputs));
  }

  private static Object assemble(Shape shape, Lowering lowering) {
    return new ScalarAssembler(shape, lowering.values()).assemble();
  }

  private record CompiledStates(List<String> states, Shape.StatesCode code, Optional<Kernel> kernel)
      implements StateModel {
    @Override
    public void evaluate(double[] x, double u, double[] uncertain, double[] out) {
      code.run(x, uncertain, u, out);
    }
  }

  private static final class CompiledDynamics extends WithKernel implements Dynamics {
    private final Shape.PlantCode code;

    CompiledDynamics(Lowering f) {
      super(f);
      code = (Shape.PlantCode) assemble(Shape.PLANT, f);
    }

    @Override
    public void evaluate(double[] y, double[] dy, double[] u, double[] uncertain, double[] out) {
      code.run(y, dy, u, uncertain, out);
    }
  }

  private static final class CompiledCost extends WithKernel implements CostFunction {
    private final Shape.CostCode running;
    private final Shape.CostCode terminal;

    CompiledCost(Lowering running, Lowering terminal) {
      super(running);
      this.running = (Shape.CostCode) assemble(Shape.COST, running);
      this.terminal = (Shape.CostCode) assemble(Shape.COST, terminal);
    }

    @Override
    public double running(Signals now) {
      return running.run(now.e, now.u, now.y, now.dy, now.t);
    }

    @Override
    public double terminal(Signals end) {
      return terminal.run(end.e, end.u, end.y, end.dy, end.t);
    }
  }
}
