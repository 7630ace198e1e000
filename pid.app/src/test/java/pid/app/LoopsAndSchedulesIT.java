package pid.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import pid.core.Values;
import pid.core.text.Json;

/** What the commands hand to each other for several loops and for a schedule. */
@EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
class LoopsAndSchedulesIT {
  @TempDir Path folder;

  @Test
  void aScheduleIsCheckedInTheControllerThatItWasTunedFor() throws IOException {
    Files.writeString(
        folder.resolve("valve.toml"),
        """
        plant = { type = "first-order", equation = "y*(u - log(y))", delay = 0.5 }
        controller = { terms = "pi", feedforward = { setpoint = "tune" } }
        schedule = { at = [1.2, 1] }
        experiment = { initial = { y = 1, u = "steady" }, setpoint = 1.01, horizon = 10 }
        cost = { type = "iae" }
        """);
    Pid.Run tuned = Pid.in(folder).run("tune", "valve.toml", "--to", "wpilib", "--json");
    assertThat(tuned.status()).as(tuned.err()).isZero();
    Files.writeString(folder.resolve("valve.json"), tuned.out());
    Map<String, Object> saved = Json.read(tuned.out());

    Map<String, Object> checked =
        Json.read(
            Pid.in(folder).run("check", "valve.toml", "--result", "valve.json", "--json").out());

    assertThat(Values.table(saved.get("controller"))).containsEntry("sample_time", 0.02);
    assertThat(checked)
        .containsEntry("controller", saved.get("controller"))
        .containsEntry("cost", saved.get("cost"));
  }

  /** Under integral action that never overshoots, the IAE of a unit step is 1 / (gain ki). */
  @Test
  void theCostIsShownLoopByLoop() throws IOException {
    Files.writeString(
        folder.resolve("two.toml"),
        """
        experiment = { setpoint = { a = 1, b = 1 }, horizon = 100 }
        [plant]
        type = "transfer-matrix"
        inputs = ["p", "q"]
        outputs = { x = { p = "1/(s + 1)" }, z = { q = "2/(s + 1)" } }
        [loops]
        a = { measures = "x", drives = "p", terms = "pi", gains = { kp = 0.5, ki = 0.5 } }
        b = { measures = "z", drives = "q", terms = "pi", gains = { kp = 0.1, ki = 0.1 } }
        """);

    Pid.Run run = Pid.in(folder).run("cost", "two.toml");

    assertThat(Double.parseDouble(run.out().strip())).isCloseTo(7, within(1e-5));
    assertThat(run.err().lines()).contains("[a: x] -> p", "a     2", "b     5");
  }
}
