package pid.core.loop;

import java.util.Optional;
import pid.core.plant.PlantModel;

/**
 * A plant under a controller, whose gains are still open. An external plant may lack an experiment.
 */
public record Loop(PlantModel plant, Controller controller, Optional<Experiment> experiment) {}
