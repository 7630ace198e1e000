package pid.ident.fit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import pid.core.ident.Column;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.ident.model.Dataset;
import pid.ident.model.Scales;

/** A log on an even grid of time, under one reading of what the log leaves open. */
final class EvenLog {
  /** The cells before the first row, in which a known earlier input acts. */
  private static final int LEAD = 3;

  /** Rows that are so many usual steps apart have nothing between them. */
  private static final double GAP = 2.5;

  /** An input that changes across so many usual steps did so at a time that nobody knows. */
  static final double PAUSE = 10;

  /**
   * What is known of a log before it is fitted.
   *
   * @param controlled whether the input may be a controller's. A cell then holds one row and not
   *     the mean of several, which would share noise with the input before it
   * @param wraps whether the output may have made unseen turns in a pause
   * @param driftless whether nothing is to be put down to drift
   */
  record Traits(boolean controlled, boolean wraps, boolean driftless) {}

  /**
   * How a log is put on the grid.
   *
   * @param stride the rows to a cell
   * @param before the input under which the process rested before the first row
   * @param early whether the input moved before the row that first shows it
   * @param still whether the process started exactly at rest
   */
  record Reading(Traits traits, int stride, OptionalDouble before, boolean early, boolean still) {
    static Reading inManual(int stride, OptionalDouble before) {
      var traits = new Traits(/* controlled= */ false, /* wraps= */ false, /* driftless= */ false);
      return new Reading(traits, stride, before, /* early= */ false, /* still= */ true);
    }

    Reading switchedOn() {
      return new Reading(traits, stride, OptionalDouble.of(0), early, /* still= */ true);
    }

    Reading onTheMove() {
      return new Reading(traits, stride, before, early, /* still= */ false);
    }

    Reading withEarlyInput() {
      return new Reading(traits, stride, before, /* early= */ true, still);
    }
  }

  final Recording log;
  final Samples samples;
  final Reading reading;
  final double step;
  final Dataset data;

  private final int lead;
  private final int size;

  EvenLog(Recording log, Reading reading) {
    this.log = log;
    this.reading = reading;
    samples = Samples.of(log, reading.before());
    step = reading.stride() * samples.spacing;
    lead = reading.before().isPresent() ? LEAD : 0;
    size = lead + (int) (samples.end() / step + 1.001);
    double[] output = new double[size];
    Arrays.setAll(output, cell -> cell < lead ? Double.NaN : outputAt(time(cell)));
    output[0] = outputAt(0);
    double[] input = means(log.values(Role.INPUT), reading.early() ? samples.spacing : 0);
    Arrays.fill(input, 0, lead, reading.before().orElse(0));
    List<double[]> others = log.otherInputs().stream().map(this::otherInput).toList();
    double onset = samples.onset() - (reading.early() ? samples.spacing : 0);
    int first = Math.max(1, Math.min(size - 1, lead + (int) (onset / step + 1e-3)));
    data =
        new Dataset(first, output, input, new double[size], others, Samples.range(samples.outputs))
            .knowing(pauses(), reading.still(), reading.traits().driftless());
  }

  private EvenLog(EvenLog same, Dataset data) {
    log = same.log;
    samples = same.samples;
    reading = same.reading;
    step = same.step;
    lead = same.lead;
    size = same.size;
    this.data = data;
  }

  /** Returns it with more that is known of its cells. */
  EvenLog with(Dataset known) {
    return new EvenLog(this, known);
  }

  /** If the input was switched on as the log began, so was every other actuator. */
  private double[] otherInput(Column column) {
    double[] cells = means(column.values(), 0);
    if (log.inputBefore().isEmpty() && Samples.isStepped(column.values())) {
      Arrays.fill(cells, 0, lead, 0);
    }
    return cells;
  }

  boolean startsWithInputOn() {
    return data.input()[0] != 0
        || log.otherInputs().stream()
            .map(Column::values)
            .anyMatch(each -> each.get(0) != 0 && Samples.isStepped(each));
  }

  /** Returns scales whose curves span the test. */
  Scales scales() {
    double[] marks = samples.marks();
    var outputs = Arrays.stream(samples.outputs).summaryStatistics();
    return new Scales(
        size * step,
        marks[0],
        marks[marks.length - 1] - marks[0],
        outputs.getMin(),
        outputs.getMax() - outputs.getMin());
  }

  double time(double cell) {
    return (cell - lead) * step;
  }

  /** Returns a value for each row, from one for each cell. */
  double[] atRows(double[] cells) {
    Series time = log.values(Role.TIME);
    double[] rows = new double[log.size()];
    for (int row = 0; row < rows.length; row++) {
      double place = lead + time.get(row) / step;
      int cell = Math.min(size - 2, (int) place);
      rows[row] = cells[cell] + (place - cell) * (cells[cell + 1] - cells[cell]);
    }
    return rows;
  }

  private double outputAt(double time) {
    double[] times = samples.times;
    double[] outputs = samples.outputs;
    double reach = (step - samples.spacing / 2) / 2;
    int from = Samples.countBefore(times, time - reach);
    int to = Samples.countBefore(times, time + reach);
    if (!reading.traits().controlled() && to - from > 2) {
      return Arrays.stream(outputs, from, to).average().orElseThrow();
    }
    int next = Math.max(1, Math.min(times.length - 1, Samples.countBefore(times, time)));
    double span = times[next] - times[next - 1];
    double share = (time - times[next - 1]) / span;
    if (span <= GAP * step) {
      return outputs[next - 1] + share * (outputs[next] - outputs[next - 1]);
    }
    boolean near = Math.min(share, 1 - share) * span <= step / 2;
    return near ? outputs[share < 0.5 ? next - 1 : next] : Double.NaN;
  }

  /** Returns the mean over each cell of a signal that is held from row to row. */
  private double[] means(Series signal, double ahead) {
    Series time = log.values(Role.TIME);
    double[] means = new double[size];
    int row = 0;
    for (int cell = 0; cell < size; cell++) {
      double start = time(cell) + ahead;
      while (row + 1 < log.size() && time.get(row + 1) <= start + 1e-6 * step) {
        row++;
      }
      means[cell] = signal.get(row);
      for (; row + 1 < log.size() && time.get(row + 1) < start + (1 - 1e-6) * step; row++) {
        double share = (start + step - time.get(row + 1)) / step;
        means[cell] += share * (signal.get(row + 1) - signal.get(row));
      }
    }
    return means;
  }

  private int[] pauses() {
    Series time = log.values(Role.TIME);
    Series input = log.values(Role.INPUT);
    Series output = log.values(Role.OUTPUT);
    return IntStream.range(1, log.size())
        .filter(row -> time.get(row) - time.get(row - 1) > Math.max(step, PAUSE * samples.spacing))
        .filter(row -> output.isMeasured(row) && output.isMeasured(row - 1))
        .filter(row -> reading.traits().wraps() || input.get(row) != input.get(row - 1))
        .flatMap(
            row ->
                IntStream.rangeClosed(
                    (int) (time.get(row - 1) / step) + 1, (int) (time.get(row) / step) + 2))
        .map(cell -> cell + lead)
        .filter(cell -> cell < size)
        .toArray();
  }
}
