package pid.sim.radau;

import java.util.ArrayList;
import java.util.List;
import pid.sim.model.InputPath;
import pid.sim.step.StepPolynomial;

/** What a continuous controller has sent into a dead time, as one polynomial for each step. */
final class DelayLine {
  /** Spent steps are dropped once there are this many. */
  private static final int SPENT = 1024;

  final InputPath path;
  final double delay;

  /** Where what enters it, and what leaves it, stand among the unknowns. */
  final int source;

  final int arrival;

  private final List<Piece> pieces = new ArrayList<>();
  private int cursor;

  private record Piece(double start, double length, StepPolynomial signal) {}

  DelayLine(InputPath path, int source, int arrival) {
    this.path = path;
    this.source = source;
    this.arrival = arrival;
    delay = path.delay();
  }

  void add(double start, double length, StepPolynomial signal) {
    if (cursor > Math.max(SPENT, pieces.size() / 2)) {
      find(start - delay);
      pieces.subList(0, Math.max(0, cursor - 1)).clear();
      cursor = 0;
    }
    pieces.add(new Piece(start, length, signal));
  }

  /**
   * Returns what leaves the line at a time.
   *
   * @param side a tiny time, whose sign chooses the side of a jump
   */
  double leaving(double time, double side) {
    double sent = time - delay;
    if (pieces.isEmpty() || sent + side < 0) {
      return path.initial();
    }
    Piece piece = find(sent + side);
    return piece.signal.at(Math.max(0, Math.min(1, (sent - piece.start) / piece.length)));
  }

  private Piece find(double time) {
    while (cursor > 0 && pieces.get(cursor).start > time) {
      cursor--;
    }
    while (cursor + 1 < pieces.size() && pieces.get(cursor + 1).start <= time) {
      cursor++;
    }
    return pieces.get(cursor);
  }
}
