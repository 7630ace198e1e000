package pid.plants;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.TypeName;
import pid.core.linear.StateSpace;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;
import pid.core.plant.PlantPath;
import pid.core.plant.RestPoint;
import pid.expr.Expr;

/** x' = A x + B u, y = C x + D u. */
@Component
@TypeName("state-space")
public final class StateSpacePlant implements Plant {
  private static final double LARGEST_ENTRY = 1e100;
  private static final Expr ZERO = new Expr.Constant(0);
  private static final Parameter<Object> A = matrix("A", "one row and one column for each state");
  private static final Parameter<Object> B = matrix("B", "the column of the input");
  private static final Parameter<Object> C = matrix("C", "the row of the output");
  private static final Parameter<Object> D = matrix("D", "the direct gain").orElse(0L);
  private static final Parameter<List<String>> OUTPUTS =
      Ports.names("outputs", "with inputs: a name for each row of C").optional();

  @Override
  public Description description() {
    return Description.of(
        "x' = A x + B u, y = C x + D u, with one input and one output, or named ones. A matrix is a list of rows, or text from MATLAB or NumPy.",
        A,
        B,
        C,
        D,
        Ports.INPUTS.optional(),
        OUTPUTS,
        Parameters.DELAY,
        Parameters.KEY,
        LinearPlantModel.SAMPLE_TIME,
        RestPoint.KEY);
  }

  @Override
  public Optional<Map<String, Object>> plainTable(Table plant, PlantPath path) {
    return PlainTables.ofStateSpace(plant, path);
  }

  @Override
  public PlantModel create(Settings settings) {
    boolean named = settings.has(Ports.INPUTS) || settings.has(OUTPUTS);
    Parameters parameters =
        new Parameters(settings, List.of(), named ? settings.get(Ports.INPUTS) : List.of());
    LinearPlantModel.requireWholeSamples(settings, parameters);
    List<List<Expr>> a = read(settings, A, parameters);
    int states = a.size();
    if (a.get(0).size() != states) {
      throw settings.invalid(A, "it must be square, but is " + shape(a));
    } else if (states > LinearPlantModel.MOST_STATES) {
      throw settings.invalid(
          A,
          "it has %s states, and the limit is %s; reduce the model"
              .formatted(states, LinearPlantModel.MOST_STATES));
    } else if (named) {
      return multivariable(settings, parameters, a);
    }
    List<List<Expr>> b = MatrixText.transpose(row(settings, B, parameters, states));
    List<List<Expr>> c = row(settings, C, parameters, states);
    List<List<Expr>> d = row(settings, D, parameters, 1);
    OptionalDouble sampleTime = LinearPlantModel.sampleTime(settings);
    Function<double[], StateSpace> plant =
        scenario -> {
          Map<String, Double> values = parameters.values(scenario);
          return new StateSpace(
              evaluate(a, values),
              evaluate(b, values),
              evaluate(c, values),
              evaluate(d, values),
              parameters.delay(scenario),
              sampleTime);
        };
    List<String> warnings =
        sampleTime.isPresent() ? List.of() : Poles.warnIfDiscrete(plant.apply(parameters.centre()));
    return new LinearPlantModel(
        plant,
        Optional.empty(),
        parameters.uncertain(),
        Optional.empty(),
        RestPoint.read(settings),
        warnings);
  }

  private static PlantModel multivariable(
      Settings settings, Parameters parameters, List<List<Expr>> a) {
    if (settings.has(LinearPlantModel.SAMPLE_TIME)) {
      throw settings.invalid(
          LinearPlantModel.SAMPLE_TIME,
          "a plant with named inputs is in continuous time; convert it, as d2c does, and give each loop its sample_time");
    }
    Ports ports = Ports.read(settings, settings.get(OUTPUTS));
    int inputs = ports.inputs().size();
    int outputs = ports.outputs().size();
    List<List<Expr>> b = sized(settings, B, parameters, a.size(), inputs);
    List<List<Expr>> c = sized(settings, C, parameters, outputs, a.size());
    List<List<Expr>> zero = Collections.nCopies(outputs, Collections.nCopies(inputs, ZERO));
    boolean direct = !read(settings, D, parameters).equals(List.of(List.of(ZERO)));
    List<List<Expr>> d = direct ? sized(settings, D, parameters, outputs, inputs) : zero;
    Function<double[], LinearMultivariableModel.Realisation> plant =
        scenario -> {
          Map<String, Double> values = parameters.values(scenario);
          return new LinearMultivariableModel.Realisation(
              new StateSpace(
                  evaluate(a, values),
                  evaluate(b, values),
                  evaluate(c, values),
                  evaluate(d, values),
                  0,
                  OptionalDouble.empty()),
              Ports.eachDelayed(ports.inputs(), parameters, scenario));
        };
    return new LinearMultivariableModel(ports, plant, parameters.uncertain());
  }

  private static List<List<Expr>> sized(
      Settings settings, Parameter<Object> key, Parameters parameters, int rows, int columns) {
    List<List<Expr>> written = read(settings, key, parameters);
    List<List<Expr>> matrix =
        columns == 1 && written.size() == 1 ? MatrixText.transpose(written) : written;
    if (matrix.size() != rows || matrix.get(0).size() != columns) {
      throw settings.invalid(
          key,
          "it is %s, but must be %s by %s: a row for each %s, and a column for each %s"
              .formatted(
                  shape(written),
                  rows,
                  columns,
                  key.equals(B) ? "state" : "output",
                  key.equals(C) ? "state" : "input"));
    }
    return matrix;
  }

  private static Parameter<Object> matrix(String name, String meaning) {
    return Parameter.of(name, "matrix", meaning, value -> value);
  }

  /** Reads a vector, whichever way it stands: with one input and one output it cannot mislead. */
  private static List<List<Expr>> row(
      Settings settings, Parameter<Object> key, Parameters parameters, int length) {
    List<List<Expr>> written = read(settings, key, parameters);
    List<List<Expr>> row = written.size() == 1 ? written : MatrixText.transpose(written);
    if (row.size() != 1 || row.get(0).size() != length) {
      throw settings.invalid(
          key,
          "it is %s, but must have just %s (%s); the loop has one input and one output, so keep only theirs"
              .formatted(
                  shape(written), length == 1 ? "1 entry" : length + " entries", key.meaning()));
    }
    return row;
  }

  private static List<List<Expr>> read(
      Settings settings, Parameter<Object> key, Parameters parameters) {
    List<List<Expr>> rows;
    try {
      rows = MatrixText.read(settings.get(key), parameters.variables());
    } catch (IllegalArgumentException e) {
      throw settings.invalid(key, String.valueOf(e.getMessage()));
    }
    for (double[] scenario : parameters.centreAndCorners()) {
      if (!Arrays.stream(evaluate(rows, parameters.values(scenario)))
          .flatMapToDouble(Arrays::stream)
          .allMatch(entry -> Math.abs(entry) <= LARGEST_ENTRY)) {
        throw settings.invalid(key, "each entry must be a finite number, of a size up to 1e100");
      }
    }
    return rows;
  }

  private static double[][] evaluate(List<List<Expr>> rows, Map<String, Double> values) {
    return rows.stream()
        .map(row -> row.stream().mapToDouble(entry -> Expressions.value(entry, values)).toArray())
        .toArray(double[][]::new);
  }

  private static String shape(List<List<Expr>> rows) {
    return rows.size() + " by " + rows.get(0).size();
  }
}
