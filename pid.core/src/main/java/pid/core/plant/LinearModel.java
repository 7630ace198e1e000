package pid.core.plant;

import pid.core.linear.TransferFunction;

/** A plant given by its transfer function. */
public record LinearModel(TransferFunction transferFunction) implements PlantModel {}
