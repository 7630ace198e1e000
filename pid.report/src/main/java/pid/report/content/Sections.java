package pid.report.content;

import java.util.List;
import pid.core.region.Guarantee;
import pid.core.tuning.Problem;
import pid.core.tuning.Stop;
import pid.report.chart.Chart;
import pid.report.chart.WiringDiagram;

/** A document that is written from top to bottom. It takes plain text, which stays text. */
public interface Sections {
  /** How a paragraph stands out. The style sheets have a class for each. */
  enum Tone {
    PLAIN,
    ASIDE,
    PROMISE,
    WARNING
  }

  /** Starts the next section. */
  void heading(String text);

  void paragraph(Tone tone, String text);

  /**
   * Adds a table whose first row is its header, unless there are no rows.
   *
   * @param lead whether the row after that stands out
   */
  void table(boolean lead, List<List<String>> rows);

  void charts(List<Chart> beside);

  void diagram(WiringDiagram diagram);

  /** Sets whatever the filler adds side by side, as far as the screen is wide. */
  void row(Runnable filler);

  default void paragraph(String text) {
    paragraph(Tone.PLAIN, text);
  }

  default void aside(String text) {
    paragraph(Tone.ASIDE, text);
  }

  default void warning(String text) {
    paragraph(Tone.WARNING, text);
  }

  /** Warns of a search that did not end as planned, or without an answer. */
  default void ending(Stop stop, boolean answered) {
    if (!stop.reason().succeeded()) {
      warning("The search was cut short: " + stop.detail() + ".");
    }
    if (!answered) {
      warning("There are no gains to show.");
    }
  }

  /** Explains a settling time that is long against the first step's response. */
  default void laterSteps(Problem problem) {
    if (problem.table("experiment").values().containsKey("changes")) {
      aside("The settling time counts from 0, and so covers the later steps too.");
    }
  }

  /** States a guarantee, and on a line of its own whether it holds at the output limits. */
  default void guarantee(Guarantee guarantee) {
    boolean doubtful =
        guarantee.level() == Guarantee.Level.NONE || guarantee.level() == Guarantee.Level.ASSUMED;
    paragraph(
        doubtful ? Tone.WARNING : Tone.PROMISE,
        "Guarantee: " + guarantee.level() + ". " + guarantee.statement());
    guarantee
        .atLimits()
        .ifPresent(
            limits ->
                paragraph(
                    guarantee.holdsAtLimits() ? Tone.PROMISE : Tone.WARNING, limits.statement()));
  }
}
