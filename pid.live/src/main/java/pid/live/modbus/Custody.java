package pid.live.modbus;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.text.Numbers;
import pid.core.tuning.Halt;
import pid.core.tuning.Stop;
import pid.live.journal.Journal;

/**
 * The only writer to a PLC. The journal learns of the originals, and of each value, before the PLC
 * does, so after a kill at any moment it tells what to put back and what somebody else has set
 * since.
 */
final class Custody {
  private static final double RETRY_PERIOD = 0.25;

  private final Plc plc;
  private final Journal journal;
  private final Predicate<Gains> stable;
  private final Consumer<String> notices;

  /** Registers whose last write was not read back, so that whatever they hold is our doing. */
  private final Set<Register> unconfirmed = new HashSet<>();

  private final Map<String, List<Integer>> expected = new LinkedHashMap<>();

  Custody(Plc plc, Journal journal, Predicate<Gains> stable, Consumer<String> notices) {
    this.plc = plc;
    this.journal = journal;
    this.stable = stable;
    this.notices = notices;
  }

  /** Returns what is owed to the PLC, which is nothing unless it has been taken. */
  Map<String, List<Integer>> originals() {
    return journal.contents().originals();
  }

  /** Takes the PLC over, as it was just read. */
  void take(Map<String, List<Integer>> reading) {
    expected.putAll(Plc.only(plc.model().writable(), reading));
    journal.originals(expected);
  }

  /** Words how a reading differs from what was last written. */
  Optional<String> interference(Map<String, List<Integer>> reading) {
    return reading.entrySet().containsAll(expected.entrySet())
        ? Optional.empty()
        : Optional.of(
            "something else changed the PLC from "
                + plc.model().show(expected)
                + " to "
                + plc.model().show(reading));
  }

  void setSetpoint(double value) throws IOException, InterruptedException {
    Register setpoint = plc.model().setpoint();
    Map<String, List<Integer>> words =
        Map.of(setpoint.name(), setpoint.encode(value).orElseThrow());
    if (!expected.entrySet().containsAll(words.entrySet())) {
      write(List.of(List.of(setpoint)), words);
    }
  }

  /**
   * Sets the gains, unless every order of writing them would take a stable loop out of the stable
   * set.
   */
  boolean setGains(Map<String, List<Integer>> words) throws IOException, InterruptedException {
    GainRegisters gains = plc.model().gains();
    GainRegisters.Route route = gains.route(expected, words, stable);
    if (route.lapses() > 0 && gains.decode(expected).filter(stable).isPresent()) {
      return false;
    }
    write(route.requests(), words);
    return true;
  }

  /** Enters values in the journal ahead of time, so that the disk does not delay their write. */
  void announce(Map<String, List<Integer>> words) {
    if (!words.entrySet().stream()
        .allMatch(one -> journal.contents().accountsFor(one.getKey(), one.getValue()))) {
      journal.writing(words);
    }
  }

  /**
   * Puts the originals back, reconnecting as long as the problem allows. No interrupt stops it.
   *
   * @throws Halt if they are still owed, or if some were left as somebody else has set them
   */
  void restore() {
    Map<String, List<Integer>> originals = originals();
    if (originals.isEmpty()) {
      return;
    }
    String wanted = plc.model().show(originals);
    String left = persist(originals, wanted);
    expected.clear();
    unconfirmed.clear();
    try {
      journal.restored();
    } catch (BadInputException e) {
      notices.accept(e.getMessage() + ". The next start will check the PLC again.");
    }
    if (!left.isEmpty()) {
      throw new Halt(
          Stop.Reason.ABORTED,
          "something else has set %s in %s, and that was left as it is; anything else was restored. Check the loop: before the run it had %s"
              .formatted(left, plc, wanted));
    }
    notices.accept("Restored " + plc + " to " + wanted + ".");
  }

  private String persist(Map<String, List<Integer>> originals, String wanted) {
    double deadline = plc.link().now() + plc.model().endpoint().reconnect();
    boolean interrupted = Thread.interrupted();
    try {
      for (int failures = 0; ; ) {
        try {
          plc.link().sleep(failures == 0 ? 0 : RETRY_PERIOD);
          return putBack(originals);
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (IOException e) {
          if (++failures > 1 && plc.link().now() > deadline) {
            throw new Halt(
                Stop.Reason.ABORTED,
                "%s is NOT restored: %s. It may still hold a trial's gains and setpoint. Set %s by hand, or run the same command again, which restores them first"
                    .formatted(plc, e.getMessage(), wanted));
          } else if (failures == 1) {
            notices.accept(
                "Cannot restore %s yet: %s. Trying for %s s to set %s."
                    .formatted(
                        plc,
                        e.getMessage(),
                        Numbers.brief(plc.model().endpoint().reconnect()),
                        wanted));
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * The gains go first, being the likelier cause of trouble, and only ever together. Returns what
   * was left.
   */
  private String putBack(Map<String, List<Integer>> originals)
      throws IOException, InterruptedException {
    PlcModel model = plc.model();
    Map<String, List<Integer>> now = plc.read(model.writable());
    List<Register> gains = model.gains().registers();
    List<Register> setpoint = List.of(model.setpoint());
    List<Register> left =
        Stream.of(gains, setpoint)
            .filter(group -> !isOurs(group, now))
            .flatMap(List::stream)
            .toList();
    try {
      if (!left.containsAll(gains)) {
        send(model.gains().route(now, originals, this::isKnownStable).requests(), originals);
      }
    } finally {
      if (!left.containsAll(setpoint)
          && !Plc.only(setpoint, now).equals(Plc.only(setpoint, originals))) {
        send(List.of(setpoint), originals);
      }
    }
    return model.show(Plc.only(left, now));
  }

  private boolean isOurs(List<Register> group, Map<String, List<Integer>> now) {
    return group.stream()
        .allMatch(
            one ->
                unconfirmed.contains(one)
                    || journal
                        .contents()
                        .accountsFor(one.name(), Objects.requireNonNull(now.get(one.name()))));
  }

  /** The region's bundle may be stopping, and that must not keep the PLC from being restored. */
  private boolean isKnownStable(Gains gains) {
    try {
      return stable.test(gains);
    } catch (RuntimeException | LinkageError e) {
      return false;
    }
  }

  private void write(List<List<Register>> requests, Map<String, List<Integer>> words)
      throws IOException, InterruptedException {
    announce(words);
    send(requests, words);
    expected.putAll(words);
  }

  private void send(List<List<Register>> requests, Map<String, List<Integer>> words)
      throws IOException, InterruptedException {
    for (List<Register> block : requests) {
      unconfirmed.addAll(block);
      plc.write(block, words);
      block.forEach(unconfirmed::remove);
    }
  }
}
