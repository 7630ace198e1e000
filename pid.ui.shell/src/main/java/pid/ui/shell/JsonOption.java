package pid.ui.shell;

import picocli.CommandLine.Option;

/** The option {@code --json}. */
public final class JsonOption {
  @Option(names = "--json", order = 100, description = "Print one JSON document.")
  private boolean wanted;

  public boolean wanted() {
    return wanted;
  }
}
