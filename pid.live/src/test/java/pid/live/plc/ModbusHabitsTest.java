package pid.live.plc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.search.Trial;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;

/** What real Modbus devices do to requests. */
class ModbusHabitsTest extends OvenBench {
  private static final Map<String, Object> FLOAT = Map.of("type", "float32", "words", "high-first");

  /**
   * The integral of the error after a step of 5 is 5 / (2 ki), for a process gain of 2. The start
   * has no overshoot, so that is its IAE too, but for the noise.
   */
  private void assertTunesAndRestores() {
    Result result = tune(BRISK);

    assertThat(result.stop().reason()).as("%s", result.stop()).isEqualTo(Stop.Reason.CONVERGED);
    assertThat(result.trials()).hasSize(2).allMatch(trial -> trial.outcome().succeeded());
    assertThat(result.trials().get(0).cost()).isCloseTo(5 / (2 * 0.05), withinPercentage(5));
    assertThat(oven.settings()).isEqualTo(originals);
  }

  /** Strikes the first and the fourth write, and two reads, one of them in mid-trial. */
  private AtomicInteger nowAndThen(int fate) {
    AtomicInteger reads = new AtomicInteger();
    AtomicInteger writes = new AtomicInteger();
    AtomicInteger strikes = new AtomicInteger();
    server.habit =
        (function, address) -> {
          int count = (function > 4 ? writes : reads).incrementAndGet();
          boolean struck = count == 1 || count == (function > 4 ? 4 : 100);
          strikes.addAndGet(struck ? 1 : 0);
          return struck ? fate : ModbusServer.ANSWER;
        };
    return strikes;
  }

  @ParameterizedTest
  @ValueSource(
      ints = {0x06, 0x0B, ModbusServer.LOSE_REQUEST, ModbusServer.LOSE_REPLY, ModbusServer.HANG_UP})
  void aRequestThatFailsIsRepeated(int fate) {
    AtomicInteger strikes = nowAndThen(fate);

    assertTunesAndRestores();
    assertThat(strikes).hasValue(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {ModbusServer.GARBLE, ModbusServer.LOSE_REPLY, 0x06})
  void speaksRtuOverTcpAndChecksItsCrc(int fate) throws IOException {
    serve(new SimulatedOven(), true, FLOAT);
    AtomicInteger strikes = nowAndThen(fate);

    assertTunesAndRestores();
    assertThat(strikes).hasValue(4);
  }

  @Test
  @Timeout(120)
  void speaksRtuOnASerialPort() throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/socat")), "socat makes the pseudo-terminal");
    serve(new SimulatedOven(), true, FLOAT);
    Path port = file.resolveSibling("tty");
    Process socat =
        new ProcessBuilder(
                "/usr/bin/socat", "pty,raw,echo=0,link=" + port, "tcp:127.0.0.1:" + server.port())
            .start();
    try {
      while (!Files.exists(port)) {
        Thread.sleep(10);
      }
      useSerialPort(port);
      nowAndThen(ModbusServer.GARBLE);

      assertTunesAndRestores();
    } finally {
      socat.destroy();
    }
  }

  @Test
  void aFileIsNoSerialPort() throws IOException {
    Path other = Files.writeString(file.resolveSibling("notes.txt"), "as it was");
    useSerialPort(other);

    assertThatThrownBy(this::tune)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("serial port");
    assertThat(other).hasContent("as it was");
  }

  private void useSerialPort(Path port) {
    Map<String, Object> keys = new HashMap<>(problem.table("plant").values());
    keys.remove("host");
    keys.remove("port");
    keys.putAll(Map.of("serial", port.toString(), "parity", "none"));
    problem = problem.with("plant", keys);
  }

  @Test
  void aWriteWhoseReplyIsLostIsNotSentTwice() throws IOException {
    tune(BRISK);
    int needed = server.writes.getAndSet(0);
    Files.delete(file);
    serve(new SimulatedOven(), false, FLOAT);
    nowAndThen(ModbusServer.LOSE_REPLY);
    tune(BRISK);

    assertThat(server.writes).hasValue(needed);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "16,0", "6,0", "16,0.05", "0,0.05"})
  void makesDoWithOneFunctionAndWaitsWhileTheDeviceIsBusy(int lacking, double busy) {
    AtomicReference<Double> busyUntil = new AtomicReference<>(0.0);
    server.afterWrite = () -> busyUntil.set(oven.now() + busy);
    server.habit =
        (function, address) -> function == lacking ? 1 : oven.now() < busyUntil.get() ? 6 : 0;

    assertTunesAndRestores();
    // Between the two words of a float, too, the gains lie near the line from the start to BRISK.
    assertThat(oven.held)
        .allMatch(gains -> gains.kp() > 0.49 && gains.kp() < 1.77)
        .allMatch(gains -> gains.ki() > 0.04 && gains.ki() < 0.21);
  }

  @Test
  void writesOneWordWithFunction16IfThatIsAllThereIs() {
    oven.words[SimulatedOven.TD] = 0;
    plant(
        "gains",
        Map.of(
            "kc",
            at(SimulatedOven.KC, FLOAT),
            "ti",
            at(SimulatedOven.TI, FLOAT),
            "td",
            Map.of("address", 9, "type", "int16", "scale", 0.1)));
    problem =
        problem.with("controller", "terms", "pid").with("region", "kd", Map.of("min", 0, "max", 1));
    server.habit = (function, address) -> function == 6 ? 1 : 0;
    Result result = tune(new Gains(1, 0.1, 0.5));

    assertThat(result.trials().get(1).outcome().succeeded()).isTrue();
    assertThat(result.trials().get(1).gains().kd()).isEqualTo(0.5);
    assertThat(oven.words[9]).isZero();
  }

  @Test
  void aDeviceThatIgnoresAFunctionNeedsTheOtherNamed() {
    server.habit = (function, address) -> function == 16 ? ModbusServer.HANG_UP : 0;
    plant("write_function", 6);

    assertTunesAndRestores();
  }

  @Test
  void aWrongAddressIsNotRetried() {
    AtomicInteger requests = new AtomicInteger();
    server.habit = (function, address) -> requests.incrementAndGet() > 0 ? 2 : 0;

    assertThatThrownBy(this::tune).hasMessageContaining("exception 02");
    assertThat(requests).hasValue(1);
  }

  @Test
  void aWriteIsNotRepeatedOnceTheMeasurementHasLeftItsLimits() {
    AtomicInteger attempts = new AtomicInteger();
    server.habit =
        (function, address) -> {
          if (function != 16) {
            return ModbusServer.ANSWER;
          }
          attempts.incrementAndGet();
          oven.set(SimulatedOven.MEASUREMENT, 116);
          return 0x06;
        };

    assertThat(tune().stop().detail()).contains("the measurement is 116");
    assertThat(attempts).hasValue(1);
  }

  @Test
  void aDeviceThatStaysBusyEndsTheRunWithinTheTimeout() {
    AtomicReference<Double> since = new AtomicReference<>();
    server.habit = (function, address) -> since.get() == null ? 0 : 0x06;
    server.afterWrite = () -> since.compareAndSet(null, oven.now());

    assertThat(tune().stop().detail()).contains("NOT restored", "exception 06");
    // The trial's request, and two attempts to restore, of 0.3 s each.
    assertThat(oven.now() - since.get()).isLessThan(1.5);
  }

  @Test
  void aTrialHasTheGainsThatTheDeviceRoundedAndIsNotRepeated() {
    server.afterWrite =
        () -> {
          oven.set(SimulatedOven.KC, Math.rint(10 * oven.get(SimulatedOven.KC)) / 10);
          oven.set(SimulatedOven.TI, Math.floor(oven.get(SimulatedOven.TI)));
        };
    Gains asked = new Gains(1.234, 1.234 / 7.7, 0);
    Result result = tune(asked);
    int writes = server.writes.get();

    assertThat(result.trials().get(1).gains()).isEqualTo(new Gains(1.2f, 1.2f / 7.0, 0));
    assertThat(oven.settings()).isEqualTo(originals);
    assertThat(tune(asked).trials()).isEqualTo(result.trials());
    assertThat(server.writes).hasValue(writes);
  }

  @Test
  void holdsNumbersAsInt32() throws IOException {
    serveInt32();

    assertTunesAndRestores();
  }

  @Test
  void willNotTearAnInt32() throws IOException {
    serveInt32();
    plant("write_function", 6);

    assertThat(tune().stop().detail()).contains("would hold a wild value");
    assertThat(server.writes).hasValue(0);
  }

  @Test
  void holdsFloatsWithAllFourBytesSwapped() throws IOException {
    serve(
        new SimulatedOven(
            x -> Integer.reverseBytes(Float.floatToIntBits((float) x)),
            bits -> Float.intBitsToFloat(Integer.reverseBytes(bits))),
        false,
        Map.of("type", "float32", "words", "low-first", "bytes", "low-first"));

    assertTunesAndRestores();
  }

  @Test
  void anIntegralTimeOfZeroIsOff() {
    oven.set(SimulatedOven.TI, 0);
    Result result = tune(BRISK);

    assertThat(result.trials().get(0).gains()).isEqualTo(new Gains(0.5, 0, 0));
    assertThat(result.trials()).hasSize(2).allMatch(trial -> trial.outcome().succeeded());
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void zeroIsWrittenForOffOnlyIfTheProblemSaysSo() throws IOException {
    Gains proportional = new Gains(1, 0, 0);
    assertThat(tune(proportional).trials()).extracting(Trial::gains).allMatch(g -> g.ki() > 0);

    Files.delete(file);
    Map<String, Object> ti = at(SimulatedOven.TI, FLOAT);
    ti.put("off", 0);
    plant("gains", Map.of("kc", at(SimulatedOven.KC, FLOAT), "ti", ti));
    assertThat(tune(proportional).trials().get(1).gains()).isEqualTo(proportional);
  }

  private void serveInt32() throws IOException {
    serve(
        new SimulatedOven(x -> (int) Math.round(x * 1e4), bits -> bits / 1e4),
        false,
        Map.of("type", "int32", "words", "high-first", "scale", 1e-4));
  }
}
