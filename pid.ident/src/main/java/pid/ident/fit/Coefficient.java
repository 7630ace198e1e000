package pid.ident.fit;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pid.core.ident.ModelType;
import pid.core.ident.ProcessModel;

/** A parameter of a model. */
enum Coefficient {
  GAIN,
  LAG,
  DAMPING,
  DELAY;

  static List<Coefficient> of(ModelType type) {
    return Stream.of(values()).filter(each -> type.parameters().contains(each.toString())).toList();
  }

  double get(ProcessModel model) {
    return switch (this) {
      case GAIN -> model.gain();
      case LAG -> model.lag();
      case DAMPING -> model.damping();
      case DELAY -> model.delay();
    };
  }

  ProcessModel set(ProcessModel model, double value) {
    return new ProcessModel(
        model.type(),
        this == GAIN ? value : model.gain(),
        this == LAG ? value : model.lag(),
        this == DAMPING ? value : model.damping(),
        this == DELAY ? value : model.delay());
  }

  /** Returns a change that is large for this parameter, as the unit of steps and differences. */
  double scale(ProcessModel model, Samples samples) {
    return this == DELAY
        ? Math.max(10 * samples.spacing, Math.min(model.lag(), samples.end() / 10))
        : Math.abs(get(model));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
