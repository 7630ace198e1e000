package pid.live.modbus;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.text.Numbers;
import pid.core.tuning.Halt;
import pid.core.tuning.Stop;
import pid.live.outside.Samples;

/** Samples a PLC, and checks every sample against the limits and against what was written. */
final class Watch {
  private final Plc plc;
  private final Procedure procedure;
  private final Custody custody;
  private double due;
  private double beat = Double.NaN;
  private double beatTime;

  /** The measurement has left its limits. */
  static final class Breach extends Exception {
    private static final long serialVersionUID = 1L;

    Breach(String detail) {
      super(detail);
    }
  }

  Watch(Plc plc, Procedure procedure, Custody custody) {
    this.plc = plc;
    this.procedure = procedure;
    this.custody = custody;
    this.due = plc.link().now();
  }

  /** Reads every register now. */
  Map<String, List<Integer>> look() throws IOException, Breach {
    PlcModel model = plc.model();
    Map<String, List<Integer>> reading = plc.read(model.registers());
    for (Register signal :
        Stream.concat(Stream.of(model.measurement()), model.output().stream()).toList()) {
      if (!Double.isFinite(Plc.value(signal, reading))) {
        throw abort("the " + signal.name() + " reads " + Plc.value(signal, reading));
      }
    }
    Optional<String> breach = plc.breach(reading);
    if (breach.isPresent()) {
      throw new Breach(breach.get());
    }
    Optional<String> interference = custody.interference(reading);
    if (interference.isPresent()) {
      throw abort(interference.get());
    }
    model.heartbeat().ifPresent(register -> checkPulse(Plc.value(register, reading)));
    return reading;
  }

  /** Waits until the loop rests at the base setpoint, and tells whether it came to. */
  boolean settle() throws IOException, InterruptedException, Breach {
    record Miss(double time, double squared) {}
    Deque<Miss> window = new ArrayDeque<>();
    double start = plc.link().now();
    for (double time = 0; time <= procedure.patience(); ) {
      double error = Plc.value(plc.model().measurement(), next()) - procedure.base();
      time = plc.link().now() - start;
      window.add(new Miss(time, error * error));
      if (time - window.element().time() >= procedure.dwell()) {
        if (Math.sqrt(window.stream().mapToDouble(Miss::squared).average().orElseThrow())
            <= procedure.band()) {
          return true;
        }
        while (time - window.element().time() >= procedure.dwell()) {
          window.remove();
        }
      }
    }
    return false;
  }

  /** Steps the setpoint, and samples until the horizon. */
  Samples step() throws IOException, InterruptedException, Breach {
    Samples samples = new Samples();
    add(samples, 0, look());
    double start = plc.link().now();
    custody.setSetpoint(procedure.target());
    due = start;
    for (double time = 0; time < procedure.horizon(); ) {
      Map<String, List<Integer>> reading = next();
      time = plc.link().now() - start;
      add(samples, time, reading);
    }
    return samples;
  }

  private void add(Samples samples, double time, Map<String, List<Integer>> reading) {
    samples.add(
        time,
        procedure.target(),
        Plc.value(plc.model().measurement(), reading),
        plc.model().output().map(output -> Plc.value(output, reading)).orElse(0.0));
  }

  private Map<String, List<Integer>> next() throws IOException, InterruptedException, Breach {
    double now = plc.link().now();
    due = Math.max(due + procedure.period(), now);
    plc.link().sleep(due - now);
    return look();
  }

  private void checkPulse(double value) {
    double now = plc.link().now();
    if (Double.compare(value, beat) != 0) {
      beat = value;
      beatTime = now;
    } else if (now - beatTime
        > Math.max(plc.model().endpoint().timeout(), 3 * procedure.period())) {
      throw abort(
          "the heartbeat has stood still for "
              + Numbers.brief(now - beatTime, 2)
              + " s, so the readings are stale");
    }
  }

  static Halt abort(String detail) {
    return new Halt(Stop.Reason.ABORTED, detail);
  }
}
