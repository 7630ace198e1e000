package pid.ui.shell.evaluate;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.text.TextFiles;
import pid.ui.shell.CsvText;
import pid.ui.shell.Decimals;

/** Reads a CSV file of gains in batches, as spreadsheets of any locale save it. */
final class GainsFile implements AutoCloseable {
  /** Gains, and the line that repeats them with the row's other cells. */
  record Batch(List<Gains> gains, List<String> lines) {}

  private static final int LONGEST_ROW = 1 << 16;

  /** Enough to keep all lanes busy, and few enough for the rows to be collected young. */
  private static final int BATCH_ROWS = 1 << 12;

  private static final int BATCH_CHARACTERS = 1 << 22;
  private static final Pattern HINT = Pattern.compile("\"?sep=.\"?\\R+");
  private static final Pattern SEPARATOR =
      Pattern.compile("(?i)kp[\" ]*([,;\t|])|([,;\t|])[\" ]*kp");

  private final Path file;
  private final CloseableIterator<CsvRecord> records;
  private final List<String> header;
  private final int[] columns;
  private final char separator;
  private long line;

  GainsFile(Path file) throws IOException {
    this.file = file;
    BufferedReader text = TextFiles.open(file);
    try {
      char[] head = new char[LONGEST_ROW];
      text.mark(head.length);
      String start = new String(head, 0, Math.max(0, text.read(head)));
      text.reset();
      Matcher found = SEPARATOR.matcher(start);
      separator = found.find() ? found.group(found.group(1) == null ? 2 : 1).charAt(0) : ',';
      records =
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .maxBufferSize(LONGEST_ROW)
              .build(CsvRecordHandler.of(), text)
              .iterator();
      if (HINT.matcher(start).lookingAt()) {
        nextCells();
      }
      header = nextCells();
      List<String> names = header.stream().map(n -> n.strip().toLowerCase(Locale.ROOT)).toList();
      columns = Gains.NAMES.stream().mapToInt(names::indexOf).toArray();
      if (columns[0] < 0 || columns[1] < 0) {
        throw invalid("the first row must name the columns, as in kp,ki,kd");
      }
      for (String name : Gains.NAMES) {
        if (names.indexOf(name) != names.lastIndexOf(name)) {
          throw invalid("two columns are called " + name + "; rename one");
        }
      }
    } catch (IOException | RuntimeException e) {
      text.close();
      throw e;
    }
  }

  /** Returns the header to print, with {@code cost} last. An earlier cost column is renamed. */
  String header() {
    List<String> names = new ArrayList<>(header);
    names.replaceAll(name -> name.strip().equalsIgnoreCase("cost") ? "previous_cost" : name);
    return names.stream().map(CsvText::cell).collect(Collectors.joining(",", "", ",cost"));
  }

  /** Returns the next rows; none at the end. */
  Batch next() {
    Batch batch = new Batch(new ArrayList<>(), new ArrayList<>());
    StringBuilder echo = new StringBuilder();
    for (int size = 0; batch.gains().size() < BATCH_ROWS && size < BATCH_CHARACTERS; ) {
      List<String> cells = nextCells();
      if (cells.isEmpty()) {
        break;
      }
      if (cells.size() > header.size()) {
        throw invalid(
            "%s cells under %s headings; if commas mark decimals, separate the cells with ;"
                .formatted(cells.size(), header.size()));
      }
      echo.setLength(0);
      batch.gains().add(parse(cells, echo));
      batch.lines().add(echo.toString());
      size += echo.length();
    }
    return batch;
  }

  @Override
  public void close() throws IOException {
    records.close();
  }

  private Gains parse(List<String> cells, StringBuilder echo) {
    double[] gains = new double[Gains.NAMES.size()];
    for (int i = 0; i < header.size(); i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      int gain = i == columns[0] ? 0 : i == columns[1] ? 1 : i == columns[2] ? 2 : -1;
      if (gain < 0) {
        echo.append(CsvText.cell(cell)).append(',');
        continue;
      }
      String number = cell.strip().replace(',', '.');
      gains[gain] = Decimals.parse(number);
      if (separator == ','
          && cell.indexOf(',') >= 0
          && cell.matches(" *-?[1-9]\\d{0,2},\\d{3} *")) {
        throw invalid("the comma in \"" + cell + "\" may mark thousands or decimals; use a point");
      } else if (!Double.isFinite(gains[gain])) {
        String shown = cell.substring(0, Math.min(cell.length(), 40));
        throw invalid(Gains.NAMES.get(gain) + " must be a finite number, not \"" + shown + "\"");
      }
      echo.append(number).append(',');
    }
    return Gains.of(gains);
  }

  /** Skips blank rows, and drops the blank cells that trailing separators leave. */
  private List<String> nextCells() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        int count = record.getFieldCount();
        while (count > 0 && record.getField(count - 1).isBlank()) {
          count--;
        }
        if (count > 0) {
          return record.getFields().subList(0, count);
        }
      }
      return List.of();
    } catch (CsvParseException e) {
      line++;
      throw invalid("not a CSV row of at most " + LONGEST_ROW + " characters; check its quotes");
    }
  }

  private BadInputException invalid(String causeAndFix) {
    return new BadInputException(file + ":" + Math.max(1, line) + ": " + causeAndFix);
  }
}
