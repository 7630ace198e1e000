package pid.ui.shell;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pid.core.report.Reports;
import pid.core.text.OutputFile;

/** The option {@code --report}. */
public final class ReportOption implements AutoCloseable {
  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Write a page with plots, which works offline.")
  private @Nullable Path path;

  private @Nullable OutputFile file;

  /** Refuses a bad path, or a missing report bundle, before the run. */
  public ReportOption open(Invocation call) {
    if (path != null) {
      call.service(Reports.class);
      file = OutputFile.create(path);
    }
    return this;
  }

  /** Writes the page, if one was asked for. */
  public void write(Invocation call, Function<Reports, String> page) {
    if (file != null) {
      file.append(page.apply(call.service(Reports.class)));
      file.commit();
      call.note("wrote " + path);
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
