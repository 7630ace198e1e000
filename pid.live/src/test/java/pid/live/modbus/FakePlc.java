package pid.live.modbus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pid.core.Gains;

/** A loop in simulated time, with one-word gains that lie apart, and a hook before each request. */
final class FakePlc implements Link {
  static final int KP = 0;
  static final int KI = 2;
  static final int KD = 4;
  static final int SETPOINT = 6;
  static final int MEASUREMENT = 8;
  static final int HEARTBEAT = 10;
  static final List<Integer> ORIGINALS = List.of(800, 700, 600, 420);

  /** What happens before a request. */
  interface Hook {
    void before(boolean write) throws IOException;
  }

  final int[] words = {800, 0, 700, 0, 600, 0, 420, 0, 420, 0, 0};
  final List<Gains> held = new ArrayList<>();
  Hook hook = write -> {};
  int highestGain = Integer.MAX_VALUE;
  boolean frozen;
  private double level = 420;
  private double time;

  List<Integer> settings() {
    return List.of(words[KP], words[KI], words[KD], words[SETPOINT]);
  }

  boolean isStepped() {
    return words[SETPOINT] == 500 && words[KP] != ORIGINALS.get(0);
  }

  @Override
  public List<Integer> read(boolean input, int address, int count) throws IOException {
    hook.before(false);
    return Arrays.stream(words, address, address + count).boxed().toList();
  }

  @Override
  public void write(int address, List<Integer> values) throws IOException {
    hook.before(true);
    words[address] = address == SETPOINT ? values.get(0) : Math.min(highestGain, values.get(0));
    held.add(new Gains(words[KP], words[KI], words[KD]).times(0.01));
  }

  @Override
  public void disconnect() {}

  @Override
  public double now() {
    return time;
  }

  @Override
  public void sleep(double seconds) {
    time += seconds;
    level += (words[SETPOINT] - level) * (1 - Math.exp(-seconds * words[KP] / 100));
    if (!frozen) {
      words[MEASUREMENT] = (int) Math.round(level);
      words[HEARTBEAT]++;
    }
  }
}
