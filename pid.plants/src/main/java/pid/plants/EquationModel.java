package pid.plants;

import java.util.Map;
import pid.core.Range;
import pid.core.bounds.Bounds;
import pid.core.plant.Dynamics;
import pid.core.plant.OdeModel;

/** A plant whose equations the user wrote. */
record EquationModel(
    int order, int channels, Dynamics dynamics, Map<String, Range> uncertain, Bounds bounds)
    implements OdeModel {}
