package pid.ident.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import pid.core.ident.Column;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;

/** Makes recordings from others. */
final class RecordingEdits {
  private RecordingEdits() {}

  /** Returns some rows, from the first of them that was measured, with a note that says why. */
  static Recording cut(Recording log, int from, int end, String note) {
    Series output = log.values(Role.OUTPUT);
    int start = IntStream.range(from, end).filter(output::isMeasured).findFirst().orElse(from);
    Map<Role, Column> columns = new EnumMap<>(Role.class);
    log.columns()
        .forEach(
            (role, column) ->
                columns.put(
                    role,
                    cut(column, start, end, role == Role.TIME ? column.values().get(start) : 0)));
    return new Recording(
        log.source(),
        columns,
        start == 0 ? log.inputBefore() : OptionalDouble.empty(),
        log.inputPeriod(),
        plus(log.notes(), note),
        log.warnings(),
        log.otherInputs().stream().map(column -> cut(column, start, end, 0)).toList());
  }

  private static Column cut(Column column, int start, int end, double origin) {
    Series all = column.values();
    BitSet filled = new BitSet();
    IntStream.range(start, end).forEach(row -> filled.set(row - start, !all.isMeasured(row)));
    double[] values =
        IntStream.range(start, end).mapToDouble(row -> all.get(row) - origin).toArray();
    return column.withValues(Series.of(values).filledInAt(filled));
  }

  /** Returns a log with other values in some columns, and a warning that says why. */
  static Recording mended(Recording log, Map<Role, Series> values, String warning) {
    Map<Role, Column> columns = new EnumMap<>(log.columns());
    values.forEach((role, series) -> columns.put(role, log.column(role).withValues(series)));
    return new Recording(
        log.source(),
        columns,
        log.inputBefore(),
        log.inputPeriod(),
        log.notes(),
        plus(log.warnings(), warning),
        log.otherInputs());
  }

  /** Returns a log whose earlier input is known. */
  static Recording from(Recording log, OptionalDouble inputBefore) {
    return new Recording(
        log.source(),
        log.columns(),
        inputBefore,
        log.inputPeriod(),
        log.notes(),
        log.warnings(),
        log.otherInputs());
  }

  /** Returns a log with one input only. */
  static Recording drivenBy(Recording log, Column input) {
    Map<Role, Column> columns = new EnumMap<>(log.columns());
    columns.put(Role.INPUT, input);
    return new Recording(
        log.source(),
        columns,
        OptionalDouble.empty(),
        log.inputPeriod(),
        log.notes(),
        log.warnings());
  }

  private static List<String> plus(List<String> texts, String text) {
    List<String> more = new ArrayList<>(texts);
    more.add(text);
    return more;
  }
}
