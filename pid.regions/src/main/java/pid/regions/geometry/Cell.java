package pid.regions.geometry;

import java.util.ArrayList;
import java.util.List;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;

/** A box of gains that can be cut. Axes are in the order of {@link Gains#toArray}. */
record Cell(Gains low, Gains high) {
  static final int CORNERS = 8;

  static Cell of(Box box) {
    return new Cell(
        new Gains(box.kp().min(), box.ki().min(), box.kd().min()),
        new Gains(box.kp().max(), box.ki().max(), box.kd().max()));
  }

  Box toBox() {
    return new Box(
        new Range(low.kp(), high.kp()),
        new Range(low.ki(), high.ki()),
        new Range(low.kd(), high.kd()));
  }

  /** Returns 2 for PI, whose kd is fixed, and otherwise 3. */
  int axes() {
    return low.kd() == high.kd() ? 2 : 3;
  }

  double face(int axis, boolean upper) {
    return (upper ? high : low).toArray()[axis];
  }

  double width(int axis) {
    return face(axis, true) - face(axis, false);
  }

  Gains centre() {
    return low.plus(high).times(0.5);
  }

  Gains corner(int bits) {
    return new Gains(
        ((bits & 1) == 0 ? high : low).kp(),
        ((bits & 2) == 0 ? low : high).ki(),
        ((bits & 4) == 0 ? high : low).kd());
  }

  Cell withFace(int axis, boolean upper, double value) {
    double[] moved = (upper ? high : low).toArray();
    moved[axis] = value;
    return upper ? new Cell(low, Gains.of(moved)) : new Cell(Gains.of(moved), high);
  }

  /** Returns those halves in which all the conditions may hold. */
  List<Cell> halves(int axis, List<Condition> conditions) {
    double middle = centre().toArray()[axis];
    List<Cell> kept = new ArrayList<>(2);
    for (Cell half : List.of(withFace(axis, true, middle), withFace(axis, false, middle))) {
      if (half.mayMeet(conditions)) {
        kept.add(half);
      }
    }
    return kept;
  }

  private boolean mayMeet(List<Condition> conditions) {
    for (Condition condition : conditions) {
      if (!condition.mayHoldIn(this)) {
        return false;
      }
    }
    return true;
  }
}
