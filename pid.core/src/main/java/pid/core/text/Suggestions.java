package pid.core.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** "Did you mean" for names that users mistype. */
public final class Suggestions {
  private static final int LONGEST_NAME = 64;

  private Suggestions() {}

  /**
   * Words the whole complaint: {@code unknown key "horizn"; did you mean "horizon"? Known: ...}.
   */
  public static String unknown(String kind, String name, Collection<String> known) {
    String shown = name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name;
    return "unknown %s \"%s\"%s %s"
        .formatted(
            kind,
            shown,
            nearest(shown, known).map(match -> "; did you mean \"" + match + "\"?").orElse("."),
            known.isEmpty() ? "None is available." : "Known: " + String.join(", ", known));
  }

  /** Returns the known name that is a plausible slip away, if any is. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(candidate -> plausible(typed, candidate.toLowerCase(Locale.ROOT)))
        .min(
            Comparator.comparingInt(candidate -> edits(typed, candidate.toLowerCase(Locale.ROOT))));
  }

  private static boolean plausible(String typed, String candidate) {
    boolean prefix = candidate.startsWith(typed) || typed.startsWith(candidate);
    return (prefix && Math.min(typed.length(), candidate.length()) >= 3)
        || edits(typed, candidate) <= Math.max(1, candidate.length() / 3);
  }

  /** Edit distance, in which swapping two neighbours counts once. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
