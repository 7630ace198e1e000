package pid.ui.shell;

import pid.core.loop.Experiment;
import pid.core.loop.Response;
import pid.core.tuning.Result;

/** Small plots for a terminal. Each prints nothing unless stdout is one. */
public final class TerminalPlot {
  private TerminalPlot() {}

  /** Draws the response under the tuned gains. */
  public static void print(Invocation call, Result result) {}

  /** Draws a response. */
  public static void print(Invocation call, Response response, Experiment experiment) {}
}
