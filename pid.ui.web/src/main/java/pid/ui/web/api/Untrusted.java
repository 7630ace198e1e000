package pid.ui.web.api;

import java.util.Arrays;
import java.util.List;
import pid.core.Gains;
import pid.core.Table;
import pid.core.tuning.Problem;
import pid.ui.web.http.Fields;
import pid.workbench.explore.ProblemEditor;

/** Reads problems and gains from the page. No service sees a problem that has not passed here. */
final class Untrusted {
  /** Merely opening these reads files: an archive, or a store of keys. */
  private static final List<String> BARRED_PLANTS = List.of("fmu", "modbus", "opcua");

  private Untrusted() {}

  static boolean isBarred(String plant) {
    return BARRED_PLANTS.stream().anyMatch(plant.strip()::equalsIgnoreCase);
  }

  /** Returns the request's problem file, which may still be unfit for the page. */
  static ProblemEditor draft(Fields request) {
    return new ProblemEditor(request.find("name").orElse("problem.toml"), request.text("text"));
  }

  static ProblemEditor file(Fields request) {
    ProblemEditor file = draft(request);
    check(file.problem());
    return file;
  }

  static void check(Problem problem) {
    Table plant = problem.table("plant");
    if (isBarred(String.valueOf(plant.values().get("type")))) {
      throw plant.invalid("type", "the page runs no FMU and contacts no PLC; use pid tune");
    }
    for (Table table : problem.tables().values()) {
      if (table.values().containsKey("file")) {
        throw table.invalid("file", "a problem on the page may name no file; use pid tune");
      }
    }
  }

  /** Reads kp, ki and kd. One that is left out is 0. */
  static Gains gains(Fields typed) {
    return gains(typed, new Gains(0, 0, 0));
  }

  static Gains gains(Fields typed, Gains otherwise) {
    double[] gains = otherwise.toArray();
    Arrays.setAll(gains, i -> typed.number(Gains.NAMES.get(i)).orElse(gains[i]));
    return Gains.of(gains);
  }
}
