package pid.tuner.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.Values;
import pid.core.loop.Controller;
import pid.core.loop.Requirement;
import pid.core.loop.Requirements;
import pid.core.loop.Sensor;
import pid.core.network.ControlLoop;
import pid.core.network.Network;
import pid.core.plant.MultivariableModel;
import pid.core.text.Numbers;
import pid.core.text.Suggestions;
import pid.tuner.requirements.RequirementsTable;

/** The tables {@code [loops.NAME]}. */
public final class LoopsTable {
  /** The work of an analysis grows with the ratio of the slowest sample time to the fastest. */
  private static final int MOST_RATIO = 1000;

  private static final Parameter<String> MEASURES =
      Parameter.text("measures", "the plant's output that the loop controls");
  private static final Parameter<String> DRIVES =
      Parameter.text("drives", "an input of the plant, or the loop whose setpoint it sets");
  private static final Parameter<Double> MS =
      Parameter.number("ms", "the highest peak of its sensitivity; 1.6 unless its gains are kept")
          .check(ms -> ms > 1, "must be above 1 (1.2 to 2 is usual)")
          .optional();
  private static final Parameter<Double> WEIGHT =
      Parameter.nonNegative(
              "weight", "of its cost in the sum; by default 1, or 0 for an inner loop")
          .optional();
  private static final Parameter<Map<String, Object>> REQUIREMENTS =
      Parameter.table("requirements", "any keys of [requirements], for this loop").optional();
  private static final Parameter<Gains> GAINS =
      Parameter.of("gains", "{ kp, ki, kd }", "gains to keep as they are", Values::gains)
          .optional();
  private static final Parameter<Gains> IN_SERVICE =
      Parameter.of("in_service", "{ kp, ki, kd }", "the gains that it runs with now", Values::gains)
          .optional();
  private static final Parameter<Boolean> MAY_BE_MANUAL =
      Parameter.flag("may_be_manual", "whether the other loops must stay stable with it in manual")
          .orElse(true);

  private static final List<Parameter<?>> OWN =
      List.of(MEASURES, DRIVES, MS, WEIGHT, REQUIREMENTS, GAINS, IN_SERVICE, MAY_BE_MANUAL);

  public static final Description DESCRIPTION =
      new Description(
          "One of up to six loops on a plant with named inputs, as [loops.NAME].",
          Stream.of(OWN, Controller.DESCRIPTION.parameters())
              .<Parameter<?>>flatMap(List::stream)
              .toList());

  private final MultivariableModel plant;
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final Map<String, Settings> settings = new LinkedHashMap<>();

  /** The loop that drives each input or loop, by its name. */
  private final Map<String, String> drivers = new HashMap<>();

  private LoopsTable(Table loops, MultivariableModel plant) {
    this.plant = plant;
    if (loops.values().isEmpty() || loops.values().size() > Network.MOST_LOOPS) {
      throw loops.invalid(
          "it has %s loops; give from 1 to %s, each as [loops.NAME]"
              .formatted(loops.values().size(), Network.MOST_LOOPS));
    }
    loops.values().forEach((name, keys) -> add(loops, name, keys));
    settings.forEach(this::wire);
  }

  /** Reads the loops, and puts each outer loop before its inner one. */
  static List<LoopSpecification> read(Table loops, MultivariableModel plant) {
    LoopsTable table = new LoopsTable(loops, plant);
    List<String> names = table.inRunningOrder();
    List<LoopSpecification> read = names.stream().map(name -> table.loop(name, names)).toList();
    requireFittingRates(read);
    if (read.stream().allMatch(each -> each.loop().weight() == 0)) {
      throw loops.invalid("every weight is 0, so there is no cost; raise one");
    }
    return read;
  }

  private void add(Table loops, String name, Object keys) {
    if (!(keys instanceof Map<?, ?>)) {
      throw loops.invalid(name, "each key belongs to one loop; put it under [loops.NAME]");
    } else if (!name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]{0,39}")) {
      throw loops.invalid("name each loop with up to 40 letters, digits, _ or -");
    }
    Table table = new Table("loops." + name, Values.table(keys), loops.origin());
    List<String> known = DESCRIPTION.parameters().stream().map(Parameter::name).toList();
    for (String key : table.values().keySet()) {
      if (!known.contains(key)) {
        throw table.invalid(key, Suggestions.unknown("key", key, known));
      }
    }
    tables.put(name, table);
    settings.put(name, Settings.of(part(table, true), OWN));
  }

  private void wire(String name, Settings loop) {
    String target = loop.get(DRIVES);
    List<String> targets = new ArrayList<>(plant.inputs());
    tables.keySet().stream().filter(other -> !other.equals(name)).forEach(targets::add);
    String rival = drivers.put(target, name);
    if (!plant.outputs().contains(loop.get(MEASURES))) {
      throw loop.invalid(
          MEASURES, Suggestions.unknown("output", loop.get(MEASURES), plant.outputs()));
    } else if (target.equals(name) && !targets.contains(name)) {
      throw loop.invalid(
          DRIVES, "a loop cannot set its own setpoint; name an input or another loop");
    } else if (!targets.contains(target)) {
      throw loop.invalid(DRIVES, Suggestions.unknown("input or loop", target, targets));
    } else if (plant.inputs().contains(name)) {
      throw loop.table()
          .invalid("an input has this name too, so drives could mean either; rename the loop");
    } else if (rival != null) {
      throw loop.invalid(
          DRIVES,
          "%s drives %s already, and only one loop can; name another".formatted(rival, target));
    }
    for (Map.Entry<String, Settings> other : settings.entrySet()) {
      if (other.getKey().equals(name)) {
        break;
      } else if (other.getValue().get(MEASURES).equals(loop.get(MEASURES))
          && !other.getValue().get(DRIVES).equals(name)
          && !other.getKey().equals(target)) {
        throw loop.invalid(
            MEASURES,
            "%s controls %s already, and the two would fight; name another output"
                .formatted(other.getKey(), loop.get(MEASURES)));
      }
    }
  }

  private List<String> inRunningOrder() {
    List<String> order = new ArrayList<>();
    for (String name : tables.keySet()) {
      for (String next = name; !drivers.containsKey(name) && tables.containsKey(next); ) {
        order.add(next);
        next = own(next).get(DRIVES);
      }
    }
    List<String> circle = tables.keySet().stream().filter(name -> !order.contains(name)).toList();
    if (!circle.isEmpty()) {
      throw own(circle.get(0))
          .invalid(
              DRIVES,
              "%s drive each other in a circle; let the innermost drive an input"
                  .formatted(String.join(" and ", circle)));
    }
    return order;
  }

  private LoopSpecification loop(String name, List<String> order) {
    Settings own = own(name);
    Table table = Objects.requireNonNull(tables.get(name));
    int output = plant.outputs().indexOf(own.get(MEASURES));
    Controller stated = controller(part(table, false), plant.hasFeedthrough(output));
    for (Parameter<Gains> key : List.of(GAINS, IN_SERVICE)) {
      Optional<String> breach = own.find(key).flatMap(stated::missingTerm);
      if (breach.isPresent()) {
        throw own.invalid(key, breach.get());
      }
    }
    OptionalInt outer = place(order, drivers.getOrDefault(name, ""));
    ControlLoop loop =
        new ControlLoop(
            name,
            output,
            place(plant.inputs(), own.get(DRIVES)),
            outer,
            stated,
            requirements(own),
            own.find(WEIGHT).orElse(outer.isEmpty() ? 1.0 : 0.0),
            Sensor.PERFECT);
    return new LoopSpecification(
        table, loop, own.find(GAINS), own.find(IN_SERVICE), own.get(MAY_BE_MANUAL));
  }

  private Controller controller(Table keys, boolean jumps) {
    Table whole = jumps && !keys.values().containsKey("terms") ? keys.with("terms", "pi") : keys;
    Controller controller =
        Controller.read(Settings.of(whole, Controller.DESCRIPTION.parameters()), plant);
    if (jumps && controller.hasPureDerivative()) {
      throw keys.invalid(
          "terms",
          "what it measures can jump, so a derivative needs a filter; add one, or use \"pi\"");
    }
    return controller;
  }

  private static Requirements requirements(Settings loop) {
    Requirements stated =
        RequirementsTable.read(
            loop.nested(REQUIREMENTS, RequirementsTable.DESCRIPTION.parameters()));
    Map<Requirement, Double> limits = new HashMap<>(stated.limits());
    if (loop.has(MS) && limits.put(Requirement.MS, loop.get(MS)) != null) {
      throw loop.invalid(MS, "its requirements have ms too; keep one of the two");
    }
    return new Requirements(limits, stated.settlingBand());
  }

  private static void requireFittingRates(List<LoopSpecification> loops) {
    List<LoopSpecification> rising =
        loops.stream().sorted(Comparator.comparingDouble(LoopsTable::period)).toList();
    for (int i = 1; i < rising.size(); i++) {
      LoopSpecification faster = rising.get(i - 1);
      LoopSpecification slower = rising.get(i);
      double ratio = period(slower) / period(faster);
      if (period(faster) == 0 && period(slower) > 0) {
        throw faster
            .table()
            .invalid(
                "%s has a sample_time, so every loop needs one; for an analogue loop, give a short one such as %s"
                    .formatted(slower.loop().name(), Numbers.brief(period(slower) / 20)));
      } else if (Math.abs(ratio - Math.rint(ratio)) > 1e-9 * ratio) {
        throw slower
            .table()
            .invalid(
                "sample_time",
                "must be a whole multiple of %s, that of %s"
                    .formatted(Numbers.brief(period(faster)), faster.loop().name()));
      } else if (period(slower) > (MOST_RATIO + 0.5) * period(rising.get(0))) {
        throw slower
            .table()
            .invalid(
                "sample_time",
                "may be at most %s times that of %s; a loop so much faster can be sampled more slowly in the model"
                    .formatted(MOST_RATIO, rising.get(0).loop().name()));
      }
    }
  }

  private static double period(LoopSpecification loop) {
    return loop.loop().controller().sampleTime().orElse(0);
  }

  private Settings own(String name) {
    return Objects.requireNonNull(settings.get(name));
  }

  /** Returns a loop's own keys, or else its controller's. */
  private static Table part(Table table, boolean own) {
    Map<String, Object> keys = new LinkedHashMap<>(table.values());
    keys.keySet().removeIf(key -> own != OWN.stream().anyMatch(each -> each.name().equals(key)));
    return new Table(table.name(), keys, table.origin());
  }

  private static OptionalInt place(List<String> names, String name) {
    return names.contains(name) ? OptionalInt.of(names.indexOf(name)) : OptionalInt.empty();
  }
}
