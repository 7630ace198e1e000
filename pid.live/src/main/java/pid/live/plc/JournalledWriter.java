package pid.live.plc;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import pid.core.Gains;
import pid.core.link.Connection;
import pid.live.journal.Journal;

/**
 * Makes every write of a run. The journal learns of the originals, and of each value, before the
 * PLC does, so after a kill at any moment it tells what to put back and what somebody else has set
 * since.
 */
final class JournalledWriter {
  private final Plc plc;
  private final Journal journal;
  private final StableGains stable;

  /** Tags whose last write was not read back, so that whatever they hold is our doing. */
  private final Set<String> unconfirmed = new HashSet<>();

  private final Map<String, Double> expected = new LinkedHashMap<>();

  JournalledWriter(Plc plc, Journal journal, StableGains stable) {
    this.plc = plc;
    this.journal = journal;
    this.stable = stable;
  }

  boolean hasOriginals() {
    return !expected.isEmpty();
  }

  /** Takes the PLC over, as it was just read. In automatic, the output is not ours to keep. */
  void recordOriginals(Map<String, Double> reading) {
    takeOver(reading, journal::originals);
  }

  /** The same, but what is to be restored has the gains from before the journal's installation. */
  void recordUninstall(Map<String, Double> reading) {
    takeOver(reading, journal::uninstalling);
  }

  private void takeOver(Map<String, Double> reading, Consumer<Map<String, Double>> entry) {
    Map<String, Double> originals = Plc.only(plc.model().writable(), reading);
    if (!isManual(originals)) {
      originals.remove(PlcModel.OUTPUT);
    }
    entry.accept(originals);
    expected.putAll(originals);
    if (!isManual()) {
      expected.remove(PlcModel.MANUAL_OUTPUT);
    }
  }

  private Map<String, Double> originals() {
    return journal.contents().plc().originals(plc.model().device());
  }

  Map<String, Double> originalGains() {
    return Plc.only(plc.model().gains().tags(), originals());
  }

  boolean isManual() {
    return isManual(expected);
  }

  boolean wasManual() {
    return isManual(originals());
  }

  double setpoint() {
    return Plc.value(PlcModel.SETPOINT, expected);
  }

  /** Returns the values of the gains' tags, as they were last read back. */
  Map<String, Double> gainValues() {
    return Plc.only(plc.model().gains().tags(), expected);
  }

  Optional<Gains> gains() {
    return plc.model().gains().decode(expected);
  }

  /** Words how a reading differs from what was last written. */
  Optional<String> interference(Map<String, Double> reading) {
    return reading.entrySet().containsAll(expected.entrySet())
        ? Optional.empty()
        : Optional.of(
            "something else changed the PLC from %s to %s"
                .formatted(
                    plc.show(expected),
                    plc.show(Plc.only(List.copyOf(expected.keySet()), reading))));
  }

  /** Sets one tag, and returns the time at which that happened. */
  double set(String tag, double value) throws IOException, InterruptedException {
    return Double.valueOf(value).equals(expected.get(tag))
        ? plc.clock().now()
        : write(Map.of(tag, value));
  }

  /** Switches to manual at this output. */
  void toManual(double output) throws IOException, InterruptedException {
    if (!isManual()) {
      if (plc.model().has(PlcModel.MANUAL_OUTPUT)) {
        // Otherwise the switch would first apply whatever was left there.
        journal.writing(Map.of(PlcModel.MANUAL_OUTPUT, output));
        plc.offer(Map.of(PlcModel.MANUAL_OUTPUT, output));
      }
      set(PlcModel.MODE, plc.model().mode().flatMap(Mode::manual).orElseThrow());
    }
    set(plc.model().manualOutput(), output);
  }

  void toAuto() throws IOException, InterruptedException {
    expected.remove(plc.model().manualOutput());
    set(PlcModel.MODE, plc.model().mode().orElseThrow().auto());
  }

  /** Tells whether some order of writing these gains keeps a stable loop in the region. */
  boolean canSetGains(Map<String, Double> values) {
    return isManual()
        || order(values).lapses() == 0
        || gains().filter(stable).isEmpty()
        || plc.model().gains().decode(values).filter(stable).isEmpty();
  }

  /** Sets the gains, unless it cannot. */
  boolean setGains(Map<String, Double> values) throws IOException, InterruptedException {
    if (!canSetGains(values)) {
      return false;
    }
    for (List<String> group : order(values).groups()) {
      try {
        write(Plc.only(group, values));
      } catch (Connection.Refusal e) {
        if (plc.connection().groups(group).size() == 1) {
          throw e;
        }
        // The device has just shown that it takes these tags only one by one.
        group.forEach(unconfirmed::remove);
        return setGains(values);
      }
    }
    return true;
  }

  /** Puts the originals back; see {@link Restoration#run}. */
  void restore(Consumer<String> notices) {
    expected.clear();
    new Restoration(plc, journal, stable, unconfirmed, notices).run();
  }

  private boolean isManual(Map<String, Double> values) {
    return values.containsKey(PlcModel.MODE) && plc.model().mode().orElseThrow().isManual(values);
  }

  private GainTags.WriteOrder order(Map<String, Double> values) {
    return plc.model().gains().order(plc.connection(), expected, values, stable);
  }

  private double write(Map<String, Double> values) throws IOException, InterruptedException {
    journal.writing(values);
    unconfirmed.addAll(values.keySet());
    Plc.Written written = plc.write(values, expected);
    expected.putAll(written.held());
    journal.held(written.held());
    unconfirmed.removeAll(values.keySet());
    return written.time();
  }
}
