package pid.workbench.internal.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.text.Numbers;
import pid.core.text.Suggestions;
import pid.workbench.export.CompositeDesign;
import pid.workbench.export.Design;
import pid.workbench.export.NetworkDesign;
import pid.workbench.export.Notation;
import pid.workbench.export.ScheduleDesign;
import pid.workbench.export.Sheet;
import pid.workbench.export.SheetSet;
import pid.workbench.internal.targets.CLoops;
import pid.workbench.internal.targets.CSource;

/**
 * Exports the parts of a network or a schedule, and says how they are to work together.
 *
 * @param inC whether the parts make one C file
 * @param worksheets fills in the sheet of one part
 */
record CompositeExport(
    Notation to,
    String target,
    boolean inC,
    Function<Design, Worksheet> worksheets,
    PlantReview review) {
  private static final List<String> ON_SCHEDULES =
      List.of(
          "the gains are to follow the measurement, along straight lines between the points, and stay constant beyond the ends",
          "it is the parallel gains kp, ki and kd that were interpolated; a device that interpolates ti or a band has other gains between the points, so give it more points",
          "the device must change its gains without a bump, as one does that integrates ki e and works in increments");

  SheetSet export(CompositeDesign design) {
    if (!to.spans().isEmpty() && inC) {
      throw new BadInputException(
          "one C file for all works in the plant's own values; leave out --spans");
    } else if (!to.spans().isEmpty()
        && design instanceof NetworkDesign
        && design.parts().size() > 1) {
      throw new BadInputException(
          "each loop has its own spans; export one at a time, with --loop NAME");
    }
    if (inC) {
      return file(design);
    }
    return design instanceof NetworkDesign network ? ofLoops(network) : ofPoints(design);
  }

  Sheet export(NetworkDesign network, String name) {
    NetworkDesign.Part loop =
        network.loops().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        Suggestions.unknown("loop", name, network.parts().keySet())));
    Worksheet sheet = sheet(network, loop);
    review.of(network, Map.of(name, sheet)).addTo(sheet);
    sheet.note(closingOrder(network));
    network.warnings().forEach(sheet::warn);
    return sheet.toSheet();
  }

  /** The loops are tried together, so the words on that belong to the set. */
  private SheetSet ofLoops(NetworkDesign network) {
    Map<String, Worksheet> loops = new LinkedHashMap<>();
    network
        .loops()
        .forEach(loop -> loops.put(loop.name(), naming(loop.name(), () -> sheet(network, loop))));
    TrialReport trial = review.of(network, loops);
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    loops.forEach(
        (name, sheet) -> {
          trial.verdict().ifPresent(sheet::tried);
          sheets.put(name, sheet.toSheet());
        });
    return new SheetSet(
        network,
        target,
        sheets,
        "",
        Stream.concat(trial.notes().stream(), Stream.of(closingOrder(network))).toList(),
        Stream.concat(network.warnings().stream(), trial.warnings().stream()).toList());
  }

  private SheetSet ofPoints(CompositeDesign schedule) {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    schedule
        .parts()
        .forEach(
            (at, part) -> {
              Worksheet sheet = naming("the point " + at, () -> worksheets.apply(part));
              review.addTo(sheet);
              sheets.put(at, sheet.toSheet());
            });
    return new SheetSet(schedule, target, sheets, "", ON_SCHEDULES, schedule.warnings());
  }

  private SheetSet file(CompositeDesign design) {
    List<Worksheet> parts = design.parts().values().stream().map(worksheets).toList();
    List<String> warnings =
        Stream.concat(
                design.warnings().stream(),
                parts.stream().flatMap(part -> part.toSheet().differences().stream()))
            .distinct()
            .toList();
    if (design instanceof NetworkDesign network) {
      return new SheetSet(
          design,
          target,
          Map.of(),
          new CLoops(network, parts).file(),
          List.of(closingOrder(network)),
          warnings);
    }
    return new SheetSet(
        design,
        target,
        Map.of(),
        CSource.ofSchedule(((ScheduleDesign) design).schedule().points(), parts),
        List.of(),
        warnings);
  }

  private Worksheet sheet(NetworkDesign network, NetworkDesign.Part loop) {
    Worksheet sheet = worksheets.apply(loop.design());
    boolean outer = network.parts().containsKey(loop.drives());
    sheet.note(
        "it measures %s, and its output is %s"
            .formatted(
                loop.measures(),
                outer
                    ? "the setpoint of " + loop.drives() + ", in that loop's units"
                    : loop.drives()));
    if (outer && loop.design().gains().ki() != 0) {
      sheet.differs(
          "as tuned, its integral is held back while %s is at a limit; wire that loop's limit or external reset to it, or it winds up"
              .formatted(loop.drives()));
    }
    loop.loadsInSeconds()
        .forEach(
            (load, path) ->
                sheet.differs(
                    "add feedforward to its output, before the limits: %s (%s s + 1) / (%s s + 1) times the change of %s, in seconds and the plant's own units"
                        .formatted(
                            Numbers.brief(path.gain()),
                            Numbers.brief(path.lead()),
                            Numbers.brief(path.lag()),
                            load)));
    return sheet;
  }

  private static String closingOrder(NetworkDesign network) {
    return network.closingOrder().stream()
        .map(step -> String.join(" and ", step) + (step.size() > 1 ? " together" : ""))
        .collect(Collectors.joining(", then ", "put the loops in automatic in this order: ", ""));
  }

  private static Worksheet naming(String part, Supplier<Worksheet> sheet) {
    try {
      return sheet.get();
    } catch (BadInputException e) {
      throw new BadInputException(part + ": " + e.getMessage(), e);
    }
  }
}
