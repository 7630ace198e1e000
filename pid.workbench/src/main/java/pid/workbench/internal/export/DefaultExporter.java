package pid.workbench.internal.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.TypeName;
import pid.core.form.Action;
import pid.core.form.Form;
import pid.core.loop.Controller;
import pid.core.sim.Simulator;
import pid.core.text.Suggestions;
import pid.core.tuning.Problem;
import pid.core.tuning.Tuner;
import pid.workbench.export.CompositeDesign;
import pid.workbench.export.Design;
import pid.workbench.export.Exporter;
import pid.workbench.export.NetworkDesign;
import pid.workbench.export.Notation;
import pid.workbench.export.Sheet;
import pid.workbench.export.SheetSet;
import pid.workbench.export.Target;
import pid.workbench.internal.targets.CSource;

/** The service, which knows the textbook forms and every registered {@link Target}. */
@Component
public final class DefaultExporter implements Exporter {
  /** Each with its service properties, by rising rank. */
  @Reference(service = Target.class)
  private volatile List<Map.Entry<Map<String, Object>, Target>> services = List.of();

  private final Tuner tuner;
  private final Simulator simulator;

  @Activate
  public DefaultExporter(@Reference Tuner tuner, @Reference Simulator simulator) {
    this.tuner = tuner;
    this.simulator = simulator;
  }

  /** Makes an exporter for tests, from targets that carry a {@link TypeName}. */
  public static Exporter standalone(Tuner tuner, Simulator simulator, Target... targets) {
    DefaultExporter exporter = new DefaultExporter(tuner, simulator);
    exporter.services =
        Stream.of(targets)
            .map(
                target ->
                    Map.entry(
                        Map.<String, Object>of(
                            TypeName.PROPERTY,
                            target.getClass().getAnnotation(TypeName.class).value()),
                        target))
            .toList();
    return exporter;
  }

  @Override
  public Map<String, String> targets() {
    Map<String, String> laws = new LinkedHashMap<>();
    all().forEach((name, target) -> laws.put(name, target.law()));
    return laws;
  }

  @Override
  public Sheet export(Design design, Notation to) {
    Worksheet sheet = worksheet(design, to);
    new PlantReview(tuner, simulator).addTo(sheet);
    return sheet.toSheet();
  }

  @Override
  public List<Problem> restrict(Problem problem, Notation to) {
    if (find(to.target()).getValue() instanceof TextbookForm) {
      return List.of(problem);
    }
    Controller stated = tuner.study(problem.without("schedule")).loop().controller();
    return new DeviceProblems(problem, stated, tuned -> setup(to, tuned, "--")).all();
  }

  @Override
  public SheetSet export(CompositeDesign design, Notation to) {
    return composite(to).export(design);
  }

  @Override
  public Sheet export(NetworkDesign design, String loop, Notation to) {
    return composite(to).export(design, loop);
  }

  @Override
  public Sheet convert(
      Map<String, Double> numbers, Notation from, Optional<Problem> problem, Notation to) {
    TypedNumbers typed = new TypedNumbers(numbers);
    Design blank = new Design(new Gains(0, 0, 0), Optional.empty(), List.of());
    Design context = problem.map(blank::in).orElse(blank);
    String form = from.target().isEmpty() ? typed.form().toString() : from.target();
    Notation notation =
        new Notation(
            form,
            from.unit().or(() -> context.units().time().filter(any -> takesModelsUnit(form))),
            from.spans(),
            from.sampleTime().or(to::sampleTime));
    TargetSetup source = setup(notation, Tuned.of(context), "--from-");
    Gains inSeconds = source.read(typed.terms(source.name(), source.convention().form()));
    Gains gains = Tuned.rescaled(inSeconds, 1 / context.units().seconds());

    List<String> warnings = new ArrayList<>(context.warnings());
    warnings.addAll(ambiguities(source, gains, from, to));
    // From one device to another, full output stays full output.
    Target target = find(to.target()).getValue();
    Optional<Range> range = source.target().outputRange();
    if (range.isPresent()
        && target.outputRange().isPresent()
        && from.spans().isEmpty()
        && to.spans().isEmpty()
        && !target.takesErrorInPercent()
        && !source.target().takesErrorInPercent()) {
      List<Double> span = List.of(range.get().max() / source.scaling().output());
      return export(
          new Design(gains, context.controller(), warnings, context.problem()),
          new Notation(to.target(), to.unit(), span, to.sampleTime()));
    }
    warnings.addAll(source.scaling().warnings());
    return export(new Design(gains, context.controller(), warnings, context.problem()), to);
  }

  private Worksheet worksheet(Design design, Notation to) {
    Tuned tuned = Tuned.of(design);
    Worksheet sheet = new Worksheet(setup(to, tuned, "--"), tuned);
    sheet.fillIn();
    return sheet;
  }

  private CompositeExport composite(Notation to) {
    Map.Entry<String, Target> target = find(to.target());
    return new CompositeExport(
        to,
        target.getKey(),
        target.getValue() instanceof CSource,
        part -> worksheet(part, to),
        new PlantReview(tuner, simulator));
  }

  /** Typed times are the model's, as tune prints them, unless their form has a unit of its own. */
  private boolean takesModelsUnit(String name) {
    return find(name).getValue() instanceof TextbookForm textbook
        && textbook.form() != Form.REPEATS
        && !textbook.form().isSampled();
  }

  /** Refuses options that cannot be meant, and warns of numbers that may be misread. */
  private static List<String> ambiguities(
      TargetSetup source, Gains gains, Notation from, Notation to) {
    Form form = source.convention().form();
    if (form == Form.BAND && !to.spans().isEmpty() && from.spans().isEmpty()) {
      throw new BadInputException(
          "--spans describes the result; give the typed band's spans with --from-spans");
    } else if (from.sampleTime().isPresent() && !form.isSampled()) {
      throw new BadInputException(
          "the "
              + source.name()
              + " form's numbers depend on no sample time; leave it out, or say with --from which form they are in");
    }
    List<String> warnings = new ArrayList<>();
    if (source.target() instanceof TextbookForm
        && form != Form.PARALLEL
        && !form.isSampled()
        && from.unit().isEmpty()
        && to.unit().isPresent()) {
      warnings.add(
          "The typed times are read in "
              + source.convention().unit()
              + "; if they are not, give --from-time-unit.");
    }
    if (!source.target().takesNegativeGains() && Action.of(gains) == Action.REVERSE) {
      warnings.add(
          "The typed gains are read as a heater's; if "
              + source.name()
              + " is set to act the other way, type them negative.");
    }
    return warnings;
  }

  private TargetSetup setup(Notation notation, Tuned tuned, String prefix) {
    Map.Entry<String, Target> found = find(notation.target());
    return TargetSetup.of(found.getKey(), found.getValue(), notation, tuned, prefix);
  }

  private Map.Entry<String, Target> find(String typed) {
    String name =
        typed.equalsIgnoreCase("isa") ? Form.STANDARD.toString() : typed.toLowerCase(Locale.ROOT);
    Map<String, Target> known = all();
    Target target = known.get(name);
    if (target == null) {
      throw new BadInputException(Suggestions.unknown("form", typed, known.keySet()));
    }
    return Map.entry(name, target);
  }

  private Map<String, Target> all() {
    Map<String, Target> registered = new TreeMap<>();
    for (Map.Entry<Map<String, Object>, Target> service : services) {
      if (service.getKey().get(TypeName.PROPERTY) instanceof String name) {
        registered.put(name.toLowerCase(Locale.ROOT), service.getValue());
      }
    }
    Map<String, Target> all = new LinkedHashMap<>();
    TextbookForm.ALL.forEach(form -> all.put(form.toString(), new TextbookForm(form)));
    all.putAll(registered);
    return all;
  }
}
