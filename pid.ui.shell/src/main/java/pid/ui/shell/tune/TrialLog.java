package pid.ui.shell.tune;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pid.core.search.Trial;
import pid.core.text.OutputFile;
import pid.ui.shell.CsvText;
import pid.ui.shell.Decimals;

/** The option {@code --log}: one row for every evaluation. */
final class TrialLog implements AutoCloseable {
  @Option(
      names = "--log",
      paramLabel = "F.csv",
      description = "Write every evaluation to this file, at full precision.")
  private @Nullable Path path;

  private @Nullable OutputFile file;

  /** Refuses a bad path before the run. */
  TrialLog open() {
    if (path != null) {

      file = OutputFile.create(path);
    }
    return this;
  }

  void write(List<Trial> trials) {
    if (file == null) {
      return;
    }
    file.append("n,kp,ki,kd,cost,failure\n");
    for (Trial trial : trials) {
      StringBuilder row = new StringBuilder().append(trial.number());
      for (double gain : trial.gains().toArray()) {
        row.append(',').append(Decimals.exact(gain));
      }
      row.append(',').append(Decimals.exact(trial.cost())).append(',');
      file.append(row.append(CsvText.cell(trial.outcome().failure())).append('\n'));
    }
    file.commit();
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
