package pid.core.internal.sim;

import pid.core.cost.CostFunction;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.plant.PlantModel;

/** Everything about a simulation that stays the same from run to run. */
public record Rig(
    PlantModel plant,
    Controller controller,
    Experiment experiment,
    CostFunction cost,
    Workers workers) {}
