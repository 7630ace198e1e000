package pid.plants;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.TypeName;
import pid.core.Values;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;
import pid.core.plant.PlantPath;
import pid.core.plant.RestPoint;
import pid.plants.LinearMultivariableModel.Realisation;

/** A linear plant with a transfer function, dead time included, on each path to each output. */
@Component
@TypeName("transfer-matrix")
public final class TransferMatrixPlant implements Plant {
  private static final Parameter<Map<String, Object>> OUTPUTS =
      Parameter.table(
          "outputs",
          "for each output, a table from an input, or another output, to a formula in s");

  @Override
  public Description description() {
    return Description.of(
        "A linear plant for [loops], with a transfer function and a dead time on each path.",
        Ports.INPUTS,
        OUTPUTS,
        Parameters.KEY,
        RestPoint.KEY);
  }

  @Override
  public Optional<Map<String, Object>> plainTable(Table plant, PlantPath path) {
    return PlainTables.ofTransferMatrix(plant, path);
  }

  @Override
  public PlantModel create(Settings settings) {
    Ports ports = Ports.read(settings, Ports.outputsOf(settings, OUTPUTS));
    Parameters parameters = new Parameters(settings, List.of("s"));
    List<Parameter<Map<String, Object>>> keys =
        ports.outputs().stream().map(name -> Parameter.table(name, "its paths")).toList();
    Settings outputs = settings.nested(OUTPUTS, List.copyOf(keys));
    Map<String, Map<String, TransferFunctionText>> rows = new LinkedHashMap<>();
    for (Parameter<Map<String, Object>> key : keys) {
      if (ports.inputs().contains(key.name())) {
        throw outputs.invalid(key, "an input has this name too; rename one of them");
      }
      rows.put(key.name(), row(outputs, key, ports, parameters));
    }
    keys.forEach(key -> requireNoCircle(outputs, key, rows));
    Function<double[], Realisation> plant =
        scenario -> new PathRealiser(ports.inputs(), rows, scenario).realise();
    try {
      var unused = parameters.centreAndCorners().stream().map(plant).toList();
    } catch (IllegalArgumentException e) {
      throw settings.invalid(OUTPUTS, String.valueOf(e.getMessage()));
    }
    return new LinearMultivariableModel(ports, plant, parameters.uncertain());
  }

  private static Map<String, TransferFunctionText> row(
      Settings outputs, Parameter<Map<String, Object>> key, Ports ports, Parameters parameters) {
    List<Parameter<String>> sources =
        Stream.concat(ports.inputs().stream(), ports.outputs().stream())
            .map(name -> Parameter.of(name, "text", "a formula", TransferMatrixPlant::formula))
            .map(Parameter::optional)
            .toList();
    Settings paths = outputs.nested(key, List.copyOf(sources));
    Map<String, TransferFunctionText> row = new LinkedHashMap<>();
    for (Parameter<String> source : sources) {
      if (paths.find(source).filter(text -> !isZero(text)).isPresent()) {
        row.put(source.name(), new TransferFunctionText(paths, source, parameters));
      }
    }
    if (row.isEmpty()) {
      throw outputs.invalid(
          key,
          "nothing reaches it; add a path, such as %s = \"2*exp(-s)/(10*s + 1)\""
              .formatted(ports.inputs().get(0)));
    }
    return row;
  }

  static boolean isZero(String formula) {
    return formula.matches("\\s*0+\\.?0*\\s*");
  }

  /** A plain gain needs no quotes. */
  private static String formula(Object value) {
    return value instanceof Number ? String.valueOf(Values.number(value)) : Values.text(value);
  }

  private static void requireNoCircle(
      Settings outputs, Parameter<?> key, Map<String, Map<String, TransferFunctionText>> rows) {
    List<String> upstream = new ArrayList<>(List.of(key.name()));
    for (int i = 0; i < upstream.size(); i++) {
      for (String source : rows.getOrDefault(upstream.get(i), Map.of()).keySet()) {
        if (source.equals(key.name())) {
          throw outputs.invalid(
              key,
              "it depends on itself through %s; solve the circle for paths from the inputs, or use type = \"ode\""
                  .formatted(upstream.get(i)));
        } else if (!upstream.contains(source)) {
          upstream.add(source);
        }
      }
    }
  }
}
