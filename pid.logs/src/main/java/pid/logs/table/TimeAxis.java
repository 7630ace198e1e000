package pid.logs.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pid.core.BadInputException;

/** Collects the times of a table's rows, and makes signals of the numbers that go with them. */
final class TimeAxis {
  private final ReadContext reading;
  private final Separator separator;
  private final List<Heading> headings;
  private final TimeColumn column;
  private final FaultCount timeless = new FaultCount();
  private final FaultCount unfit = new FaultCount();
  private final IntStream.Builder lineBuilder = IntStream.builder();
  private int[] lines = {};
  private double[] times = {};
  private Collection<NumberColumn> file = List.of();
  private @Nullable Timebase timebase;
  private int size;

  TimeAxis(LogTable table, List<Heading> headings) {
    reading = table.reading;
    separator = table.layout.separator();
    this.headings = headings;
    column = TimeColumn.of(reading, headings);
  }

  /** Adds a row's time and tells whether it had one. */
  boolean add(Row row) {
    if (!column.add(row)) {
      skip(row);
      return false;
    }
    lineBuilder.add(row.line());
    size++;
    return true;
  }

  /** Counts a row that has no time, such as a footer. */
  void skip(Row row) {
    timeless.add(row, row.cell(headings.isEmpty() ? 0 : headings.get(0).index()));
  }

  /** Counts a row whose time is good and whose values are not. */
  void countBadValues(Row row) {
    unfit.add(row, String.join(" ", row.cells()));
  }

  int size() {
    return size;
  }

  /** Settles the times, with the help of the file's other numbers. Call it once. */
  void finish(Collection<NumberColumn> file, int fewestRows) {
    if (size < fewestRows) {
      String advice = "; write times as seconds, as 13:05:00 or as 2024-01-31 13:05:00";
      throw reading.refuse(
          "fewer than two rows can be used"
              + timeless
                  .describe("no readable time")
                  .map(text -> "; there are " + text + advice)
                  .orElse(""));
    }
    timeless
        .describe(headings.isEmpty() ? "a word at the start" : "no readable time")
        .ifPresent(text -> reading.warnings.add("skipped " + text));
    unfit
        .describe("too few cells or a bad quality")
        .ifPresent(text -> reading.warnings.add("skipped " + text));
    this.file = file;
    lines = lineBuilder.build().toArray();
    times = column.finish(file, separator);
    Optional<Heading> heading = headings.stream().reduce((date, clock) -> clock);
    timebase = new Timebase(column, heading, DoubleStream.of(times).min().orElseThrow());
  }

  Timebase timebase() {
    return Objects.requireNonNull(timebase);
  }

  /** Returns signals that have a cell in every row. */
  List<LoggedSignal> signals(Map<Heading, NumberColumn> columns) {
    return signals(columns, times, lines);
  }

  /** Returns a signal that has a cell in only some of the rows. */
  LoggedSignal signal(Heading heading, NumberColumn numbers, int[] rows) {
    return signals(
            Map.of(heading, numbers),
            IntStream.of(rows).mapToDouble(row -> times[row]).toArray(),
            IntStream.of(rows).map(row -> lines[row]).toArray())
        .get(0);
  }

  private List<LoggedSignal> signals(
      Map<Heading, NumberColumn> columns, double[] own, int[] ownLines) {
    Map<Heading, double[]> values = new LinkedHashMap<>();
    Map<Heading, BadInputException> faults = new LinkedHashMap<>();
    columns.forEach(
        (heading, numbers) -> {
          try {
            values.put(heading, numbers.finish(file, separator));
          } catch (BadInputException e) {
            faults.put(heading, e);
            double[] none = new double[own.length];
            Arrays.fill(none, Double.NaN);
            values.put(heading, none);
          }
        });
    // A tag that never changed may have one row, which has no order.
    double[] first =
        own.length > 1
            ? new TimeOrder(reading, own, ownLines, values.values()).straighten()
            : values.values().stream().mapToDouble(numbers -> numbers[0]).toArray();
    List<LoggedSignal> signals = new ArrayList<>();
    values.forEach(
        (heading, numbers) ->
            signals.add(
                new LoggedSignal(
                    heading,
                    timebase(),
                    own,
                    numbers,
                    first[signals.size()],
                    Objects.requireNonNull(columns.get(heading)).faults(),
                    Optional.ofNullable(faults.get(heading)))));
    return signals;
  }
}
