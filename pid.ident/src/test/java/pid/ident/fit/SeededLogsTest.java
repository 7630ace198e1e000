package pid.ident.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static pid.ident.Tuners.TUNER;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.fixtures.logs.LogScore;
import pid.logs.table.FileLogReader;

/** A few of the logs that the benchmark judges against the processes that made them. */
class SeededLogsTest {

  @ParameterizedTest
  @ValueSource(ints = {0, 9})
  void tunedGainsSuitTheTrueProcess(int seed) {
    LogScore score = LogScore.of(TUNER, new LeastSquaresFitter(), new FileLogReader(), seed);
    assertThat(score.ms()).isLessThan(1.85);
    assertThat(score.excess()).isLessThan(1.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 21, 15})
  void aLogWithoutATestGetsNoGains(int seed) {
    LogScore score = LogScore.of(TUNER, new LeastSquaresFitter(), new FileLogReader(), seed);
    assertThat(score.log().holdsTest()).isFalse();
    assertThat(score.isTuned()).isFalse();
  }
}
