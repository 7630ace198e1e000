package pid.ui.shell.fit;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pid.core.ident.LogOptions;
import pid.core.ident.LogOptions.Hint;
import pid.core.ident.Role;

/** The options that say how to read a log. */
public final class LogColumns {
  private final Map<Role, @Nullable String> columns = new EnumMap<>(Role.class);
  private final Map<Hint, @Nullable String> hints = new EnumMap<>(Hint.class);

  @Option(
      names = "--time",
      paramLabel = "C",
      description = "The time column, by name or by number from 1.")
  void time(@Nullable String column) {
    columns.put(Role.TIME, column);
  }

  @Option(
      names = "--input",
      paramLabel = "C",
      description = "The column that drives the process: the controller's output.")
  void input(@Nullable String column) {
    columns.put(Role.INPUT, column);
  }

  @Option(names = "--output", paramLabel = "C", description = "The column of the measurement.")
  void output(@Nullable String column) {
    columns.put(Role.OUTPUT, column);
  }

  @Option(names = "--setpoint", paramLabel = "C", description = "The column of the setpoint.")
  void setpoint(@Nullable String column) {
    columns.put(Role.SETPOINT, column);
  }

  @Option(
      names = "--period",
      paramLabel = "S",
      description = "The seconds from row to row, in place of a time column.")
  void period(@Nullable String seconds) {
    hints.put(Hint.PERIOD, seconds);
  }

  @Option(
      names = "--time-unit",
      paramLabel = "U",
      description = "The unit of the time column: ns, us, ms, s, min, h or d.")
  void timeUnit(@Nullable String unit) {
    hints.put(Hint.TIME_UNIT, unit);
  }

  @Option(
      names = "--date-order",
      paramLabel = "O",
      description = "dmy, mdy or ymd, where the dates do not show it.")
  void dateOrder(@Nullable String order) {
    hints.put(Hint.DATE_ORDER, order);
  }

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, where the numbers do not show it.")
  void decimal(@Nullable String mark) {
    hints.put(Hint.DECIMAL, mark);
  }

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "The first time to use, as the log writes it.")
  void from(@Nullable String time) {
    hints.put(Hint.FROM, time);
  }

  @Option(names = "--to", paramLabel = "T", description = "The last time to use.")
  void to(@Nullable String time) {
    hints.put(Hint.TO, time);
  }

  /** Adds what the user gave to a command's own demands. */
  public LogOptions applyTo(LogOptions options) {
    Map<Role, String> allColumns = new HashMap<>(options.columns());
    Map<Hint, String> allHints = new HashMap<>(options.hints());
    copyGiven(columns, allColumns);
    copyGiven(hints, allHints);
    return new LogOptions(options.needed(), options.wanted(), allColumns, allHints);
  }

  private static <K> void copyGiven(Map<K, @Nullable String> from, Map<K, String> to) {
    from.forEach(
        (key, value) -> {
          if (value != null) {
            to.put(key, value);
          }
        });
  }
}
