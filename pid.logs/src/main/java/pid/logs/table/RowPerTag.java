package pid.logs.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pid.logs.table.Heading.Content;

/**
 * A table with one row for each tag and time, as historians and databases export. The user sees it
 * pivoted: the time, then a column for each tag. A tag may first appear in the last row, so the
 * whole table is read before anything is chosen.
 */
final class RowPerTag implements SignalTable {
  private static final int MOST_TAGS = 10_000;

  /** WinCC logs its own starts and stops under such names. */
  private static final String RUNTIME_EVENT = "$RT_";

  /** The numbers of one tag, and the rows in which they stand. */
  private record Tag(int number, NumberColumn numbers, IntStream.Builder rows) {}

  private final LogTable table;
  private final TagColumns roles;
  private final TimeAxis axis;
  private final Heading time;
  private final Map<List<String>, Tag> tags = new LinkedHashMap<>();
  private final Map<Heading, Tag> named = new LinkedHashMap<>();

  /** For each column, its place in the rows that follow, where a later header has changed that. */
  private int[] places = {};

  private RowPerTag(LogTable table, TagColumns roles) {
    this.table = table;
    this.roles = roles;
    axis = new TimeAxis(table, roles.time());
    Heading written = roles.time().get(roles.time().size() - 1);
    time =
        new Heading(
            written.index(),
            table.reading.columnsBefore + 1,
            written.text(),
            written.content(),
            true);
    table.forEachRow(this::add);
    axis.finish(tags.values().stream().map(Tag::numbers).toList(), 2);
    List<Integer> telling = tellingParts();
    tags.forEach(
        (key, tag) -> {
          String name =
              IntStream.range(0, key.size())
                  .filter(part -> telling.contains(part) || part >= roles.tags().size())
                  .mapToObj(key::get)
                  .collect(Collectors.joining(" "));
          named.put(heading(roles.value(), tag.number(), name), tag);
        });
    table.reading.notes.add("each row holds one tag, so the tags count as columns, after the time");
  }

  /** Reads the table, if it is of this kind. */
  static Optional<SignalTable> of(LogTable table) {
    return TagColumns.of(table).map(roles -> new RowPerTag(table, roles));
  }

  private void add(Row written) {
    if (written.cells().contains(roles.value().text())
        && written.cells().contains(time.text())
        && !time.text().isEmpty()) {
      // InfluxDB starts a new table, whose columns may differ, for each type of value.
      places =
          table.layout.columns().stream()
              .mapToInt(column -> written.cells().indexOf(column.text()))
              .toArray();
      return;
    }
    Row row = places.length == 0 ? written : rearranged(written);
    List<String> key = roles.tags().stream().map(column -> row.cell(column.index())).toList();
    if (key.get(0).startsWith(RUNTIME_EVENT)) {
      return;
    }
    table.requireAligned(row);
    if (!axis.add(row)) {
      return;
    } else if (roles.qualities().stream().anyMatch(quality -> quality.marksBad(row))) {
      axis.countBadValues(row);
      return;
    }
    collect(key, roles.value(), row);
    for (Heading attribute : roles.attributes()) {
      if (Numeral.parse(row.cell(attribute.index())) != null) {
        List<String> longer = new ArrayList<>(key);
        longer.add(attribute.text());
        collect(longer, attribute, row);
      }
    }
  }

  private Row rearranged(Row row) {
    return new Row(
        row.line(), IntStream.of(places).mapToObj(at -> at < 0 ? "" : row.cell(at)).toList());
  }

  private void collect(List<String> key, Heading column, Row row) {
    Tag tag = tags.get(key);
    if (tag == null) {
      if (tags.size() == MOST_TAGS) {
        throw table.reading.refuse(
            row.line(), "more than the limit of " + MOST_TAGS + " tags; export those of one loop");
      }
      int number = time.number() + 1 + tags.size();
      Heading heading = heading(column, number, String.join(" ", key));
      tag = new Tag(number, new NumberColumn(table.reading, heading), IntStream.builder());
      tags.put(key, tag);
    }
    tag.numbers().add(row);
    tag.rows().add(axis.size() - 1);
  }

  private static Heading heading(Heading column, int number, String name) {
    String shown = ReadContext.printable(name, Layout.LONGEST_HEADING);
    return new Heading(column.index(), number, shown, Content.NUMBERS, false);
  }

  /** Returns the parts of a tag's name that tell it from others: all, if there are no others. */
  private List<Integer> tellingParts() {
    List<Integer> all = IntStream.range(0, roles.tags().size()).boxed().toList();
    List<Integer> varying =
        all.stream()
            .filter(part -> tags.keySet().stream().map(key -> key.get(part)).distinct().count() > 1)
            .toList();
    return varying.isEmpty() ? all : varying;
  }

  @Override
  public List<Heading> columns() {
    List<Heading> columns = new ArrayList<>(List.of(time));
    columns.addAll(named.keySet());
    return columns;
  }

  @Override
  public List<Heading> signals() {
    return List.copyOf(named.keySet());
  }

  @Override
  public List<LoggedSignal> read(Collection<Heading> chosen) {
    return named.entrySet().stream()
        .filter(tag -> chosen.contains(tag.getKey()))
        .map(
            tag ->
                axis.signal(
                    tag.getKey(),
                    tag.getValue().numbers(),
                    tag.getValue().rows().build().toArray()))
        .toList();
  }

  @Override
  public Timebase timebase() {
    return new Timebase(axis.timebase().column(), Optional.of(time), axis.timebase().start());
  }
}
