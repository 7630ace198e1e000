package pid.workbench.problems;

import pid.core.Gains;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Tuner;
import pid.costs.ExpressionCost;
import pid.costs.IaeCost;
import pid.costs.IseCost;
import pid.costs.ItaeCost;
import pid.costs.QuadraticCost;
import pid.optimizers.HrsKw;
import pid.optimizers.HrsTr;
import pid.optimizers.KieferWolfowitz;
import pid.optimizers.RandomSearch;
import pid.plants.CoupledPendulums;
import pid.plants.Duffing;
import pid.plants.FirstOrderPlant;
import pid.plants.MassSpringDamper;
import pid.plants.OdePlant;
import pid.plants.Pendulum;
import pid.plants.SecondOrderPlant;
import pid.plants.StateSpacePlant;
import pid.plants.TransferFunctionPlant;
import pid.plants.TransferMatrixPlant;
import pid.regions.AutoRegion;
import pid.regions.BoxRegion;
import pid.regions.FirstOrderRegion;
import pid.regions.FrequencyRegion;
import pid.regions.LyapunovRegion;
import pid.regions.ScalarRegion;
import pid.regions.ZhaoGuoRegion;
import pid.regions.robust.RobustRegion;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/** A tuner with every built-in plant, cost, region and optimizer that hears costs. */
public final class Cases {
  /** Its threads end when they are idle, so the tests share it and never close it. */
  public static final Tuner TUNER =
      DefaultTuner.standalone(
          new ClosedLoopSimulator(),
          new Pendulum(),
          new StateSpacePlant(),
          new Duffing(),
          new SecondOrderPlant(),
          new TransferMatrixPlant(),
          new CoupledPendulums(),
          new FirstOrderPlant(),
          new TransferFunctionPlant(),
          new OdePlant(),
          new MassSpringDamper(),
          new ItaeCost(),
          new QuadraticCost(),
          new IseCost(),
          new ExpressionCost(),
          new IaeCost(),
          new LyapunovRegion(),
          new BoxRegion(),
          new RobustRegion(),
          new ZhaoGuoRegion(),
          new ScalarRegion(),
          new FrequencyRegion(),
          new FirstOrderRegion(),
          new AutoRegion(),
          new HrsTr(),
          new HrsKw(),
          new RandomSearch(),
          new KieferWolfowitz());

  private Cases() {}

  public static Gains gains(Result result) {
    return result.best().orElseThrow().gains();
  }

  public static Result tune(Problem problem) {
    return TUNER.tune(problem).await();
  }
}
