package pid.core.linear;

import java.util.List;
import pid.core.Gains;
import pid.core.loop.Outcome;

/** The margins of tuned gains on a linear plant, beside those of the classic tuning rules. */
public record LinearAssessment(Margins margins, List<Rival> rivals) {
  public LinearAssessment {
    rivals = List.copyOf(rivals);
  }

  /** What one tuning rule gives, on the same cost. */
  public record Rival(String rule, Gains gains, Outcome outcome, Margins margins) {}
}
