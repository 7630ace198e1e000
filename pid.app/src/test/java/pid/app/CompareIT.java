package pid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pid.core.Values;

/** The command {@code compare}, as a user runs it. */
class CompareIT {
  /** The cost at which simulation 1 of Zhu, Zhao and Guo ends. */
  private static final double PAPER = 30.9969;

  @TempDir Path folder;

  @Test
  void ranksTheOptimizersAsThePaperDoesWithTheDefaultAhead() {
    Pid.Run run =
        Pid.in(folder)
            .run(
                "compare",
                Pid.example("sine"),
                "--seeds",
                5,
                "--budget",
                2400,
                "--target",
                PAPER,
                "--json");

    assertThat(run.status()).as(run.err()).isZero();
    List<Map<String, Object>> ranked = Values.list(run.json().get("optimizers"), Values::table);
    assertThat(ranked)
        .extracting(each -> each.get("name"))
        .startsWith("hrs-tr", "hrs-kw")
        .hasSize(4);
    assertThat(ranked).allMatch(each -> Values.integer(each.get("refused")) == 0);
    assertThat(median(ranked.get(0), "evaluations_to_target")).isLessThan(60);
    assertThat(median(ranked.get(1), "cost")).isLessThanOrEqualTo(PAPER);
  }

  @Test
  void printsATableAndMarksATargetThatIsNeverReached() {
    Pid.Run run =
        Pid.in(folder)
            .run(
                "compare",
                Pid.example("duffing"),
                "--optimizer",
                "rs",
                "--seeds",
                2,
                "--budget",
                20,
                "--target",
                1);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).containsPattern("rs +- +- to - +0 of 2 ");
  }

  @Test
  void suggestsTheOptimizerThatWasMeant() {
    Pid.Run run = Pid.in(folder).run("compare", Pid.example("sine"), "--optimizer", "rs,hrs-kv");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("hrs-kv", "hrs-kw");
  }

  private static double median(Map<String, Object> entry, String figure) {
    return Values.number(Values.table(entry.get(figure)).get("median"));
  }
}
