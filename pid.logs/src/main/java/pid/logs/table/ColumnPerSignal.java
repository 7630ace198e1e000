package pid.logs.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pid.logs.table.Heading.Content;

/** A table with a column for each signal, under one time column or beside one each. */
final class ColumnPerSignal implements SignalTable {
  /** More cells than this would not fit in memory. */
  private static final long MOST_CELLS = 10_000_000;

  /** A time, and the chosen columns that it belongs to. */
  private record Group(
      List<Heading> time,
      TimeAxis axis,
      Map<Heading, NumberColumn> numbers,
      List<Heading> qualities) {}

  private final LogTable table;
  private final Map<List<Heading>, List<Heading>> axes;
  private final List<Group> groups = new ArrayList<>();

  ColumnPerSignal(LogTable table) {
    this.table = table;
    Set<String> known =
        table.loops.stream().flatMap(loop -> loop.values().stream()).collect(Collectors.toSet());
    List<Heading> taken = columns().stream().filter(each -> known.contains(each.text())).toList();
    axes = new TimeChoice(table.reading, columns(), taken).axes();
  }

  @Override
  public List<Heading> columns() {
    return table.layout.columns();
  }

  @Override
  public List<Heading> signals() {
    return axes.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public List<LoggedSignal> read(Collection<Heading> chosen) {
    axes.forEach(
        (time, signals) -> {
          Map<Heading, NumberColumn> numbers = new LinkedHashMap<>();
          signals.stream()
              .filter(chosen::contains)
              .forEach(heading -> numbers.put(heading, new NumberColumn(table.reading, heading)));
          if (groups.isEmpty() || !numbers.isEmpty()) {
            List<Heading> qualities = signals.stream().filter(Heading::isQuality).toList();
            groups.add(new Group(time, new TimeAxis(table, time), numbers, qualities));
          }
        });
    List<NumberColumn> all =
        groups.stream().flatMap(group -> group.numbers().values().stream()).toList();
    table.forEachRow(
        row -> {
          if ((long) row.line() * all.size() > MOST_CELLS) {
            throw table.reading.refuse(
                "more than the limit of " + MOST_CELLS + " cells; export fewer columns or rows");
          } else if (row.width() > columns().size() && !CellText.isWord(row.cell(0))) {
            table.requireAligned(row);
          }
          groups.forEach(group -> add(row, group));
        });
    groups.forEach(group -> group.axis().finish(all, axes.size() > 1 ? 1 : 2));
    return groups.stream()
        .flatMap(group -> group.axis().signals(group.numbers()).stream())
        .toList();
  }

  private void add(Row row, Group group) {
    if (axes.size() > 1 && row.cell(group.time().get(0).index()).isEmpty()) {
      // This signal has fewer rows than its neighbours.
      return;
    }
    Content leading = columns().get(0).content();
    if (group.time().isEmpty()
        && leading != Content.OTHER
        && leading != Content.WORDS
        && CellText.isWord(row.cell(0))) {
      // With no time to tell by, a row that starts with a word is a footer or a second header.
      group.axis().skip(row);
    } else if (group.axis().add(row)) {
      if (isShifted(row) || isMarkedBad(row, group)) {
        group.axis().countBadValues(row);
        group.numbers().values().forEach(NumberColumn::addMissing);
      } else {
        group.numbers().values().forEach(numbers -> numbers.add(row));
      }
    }
  }

  private boolean isShifted(Row row) {
    return table.layout.separator() == Separator.SPACES && row.width() < columns().size();
  }

  private static boolean isMarkedBad(Row row, Group group) {
    return !group.qualities().isEmpty()
        && group.qualities().stream().anyMatch(quality -> quality.marksBad(row));
  }

  @Override
  public Timebase timebase() {
    return groups.get(0).axis().timebase();
  }
}
