package pid.live.plc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.live.RunPlan;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.ident.learning.Learning;
import pid.link.modbus.ModbusLink;
import pid.live.Bench;
import pid.live.LiveService;
import pid.live.journal.Contents;
import pid.live.journal.Journal;
import pid.regions.AutoRegion;
import pid.tuner.DefaultTuner;

/** Whole runs on an oven behind a Modbus server, with the trials that a test asks for. */
abstract class OvenBench {
  /** Four times the integral gain that the oven has at first. */
  static final Gains BRISK = new Gains(1.75, 0.2, 0);

  private static final String PROBLEM =
      """
      [plant]
      type = "modbus"
      host = "127.0.0.1"
      form = "standard"
      period = 1
      timeout = 0.3
      reconnect = 0
      limits = { min = 90, max = 115 }
      [experiment]
      initial = { y = 100 }
      setpoint = 105
      horizon = 60
      [controller]
      terms = "pi"
      [cost]
      type = "iae"
      [region]
      type = "box"
      kp = { min = 0.1, max = 4 }
      ki = { min = 0, max = 0.5 }
      kd = 0
      [search]
      optimizer = "script"
      """;

  final List<String> notices = new CopyOnWriteArrayList<>();
  SimulatedOven oven;
  ModbusServer server;
  Problem problem;
  List<Double> originals;
  Path file;
  final ScriptedLearner learner = new ScriptedLearner();
  private final Script script = new Script();
  private DefaultTuner tuner;

  /** Proposes the gains that it was given, one by one. */
  @TypeName("script")
  static final class Script implements Optimizer {
    List<Gains> gains = List.of();

    @Override
    public Description description() {
      return Description.of("A list of gains.");
    }

    @Override
    public Search begin(Settings settings, Task task) {
      Deque<Gains> rest = new ArrayDeque<>(gains);
      return new Search() {
        @Override
        public List<Gains> ask() {
          return rest.isEmpty() ? List.of() : List.of(rest.remove());
        }

        @Override
        public void tell(List<Trial> trials) {}
      };
    }
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    file = folder.resolve("oven.jsonl");
    serve(new SimulatedOven(), false, Map.of("type", "float32", "words", "high-first"));
  }

  @AfterEach
  void stop() throws IOException {
    if (server != null) {
      server.close();
      tuner.close();
    }
  }

  /** Serves this oven in place of the last, with these keys at each of its numbers. */
  void serve(SimulatedOven other, boolean rtu, Map<String, Object> type) throws IOException {
    stop();
    oven = other;
    server = new ModbusServer(oven, rtu);
    tuner = Bench.tuner(new ModbusLink(), oven, script, learner, new Learning(), new AutoRegion());
    problem = Problem.parse("oven.toml", PROBLEM);
    plant("port", server.port());
    plant("framing", rtu ? "rtu" : "tcp");
    plant("setpoint", at(SimulatedOven.SETPOINT, type));
    plant("measurement", at(SimulatedOven.MEASUREMENT, type));
    plant("output", at(SimulatedOven.OUTPUT, type));
    plant("gains", Map.of("kc", at(SimulatedOven.KC, type), "ti", at(SimulatedOven.TI, type)));
  }

  static Map<String, Object> at(int address, Map<String, Object> keys) {
    Map<String, Object> table = new HashMap<>(keys);
    table.put("address", address);
    return table;
  }

  void plant(String key, Object value) {
    problem = problem.with("plant", key, value);
  }

  void addMode() {
    plant("mode", Map.of("address", SimulatedOven.MODE, "type", "uint16", "auto", 1, "manual", 0));
  }

  void addTest(String type, double size) {
    addMode();
    plant(
        "manual_output",
        at(SimulatedOven.MANUAL_OUTPUT, Map.of("type", "float32", "words", "high-first")));
    plant("test", Map.of("type", type, "size", size));
    problem = problem.with("search", "start", BRISK);
  }

  LiveService live() {
    return new LiveService(tuner);
  }

  RunPlan plan() {
    return RunPlan.defaults().withJournal(file).withNotices(notices::add);
  }

  /** Runs the start, and then these trials. */
  Result tune(Gains... gains) {
    return tune(plan(), gains);
  }

  Result tune(RunPlan plan, Gains... gains) {
    script.gains = List.of(gains);
    learner.gains = List.of(gains);
    originals = originals == null ? oven.settings() : originals;
    return live().tune(problem, Options.defaults(), plan.withWrites()).await();
  }

  Contents journal() {
    return Journal.read(file, notice -> {});
  }
}
