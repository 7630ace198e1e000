package pid.ident.model;

/** The best model of one structure. */
public record FittedModel(ParametricModel model, double chiSquare, double charge) {
  /** Returns the one criterion by which explanations compete. Less is better. */
  public double score() {
    return chiSquare + charge;
  }

  /** Returns it with each coefficient charged as by Schwarz's criterion, for so many cells. */
  FittedModel chargedFor(int cells) {
    return new FittedModel(model, chiSquare, charge + surcharge(cells) * model.free().size());
  }

  static double surcharge(int cells) {
    return Math.max(0, Math.log(cells) - Coefficient.GAIN.charge);
  }
}
