package pid.tuner.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import pid.core.linear.Phasor;
import pid.core.network.Interaction;
import pid.core.network.Network;
import pid.core.network.RelativeGains;

/** How a network's outermost loops act on each other at steady state. */
final class LoopInteraction {
  /**
   * So far below the plant's slowest corner its gains are steady, and an integrator's is finite.
   */
  private static final double STEADY = 1e-6;

  private LoopInteraction() {}

  static Optional<Interaction> of(LinearModels models) {
    Network network = models.network();
    List<Integer> outermost =
        models.allLoops().stream()
            .filter(loop -> network.loops().get(loop).outer().isEmpty())
            .toList();
    if (outermost.size() < 2) {
      return Optional.empty();
    }
    List<String> drives = outermost.stream().map(network::drives).toList();
    Optional<RelativeGains> found = at(models, outermost);
    return Optional.of(
        new Interaction(
            outermost.stream().map(network::measures).toList(),
            drives,
            found.map(RelativeGains::array).orElse(List.of()),
            found.flatMap(RelativeGains::pairing).stream()
                .map(pairing -> pairing.stream().map(drives::get).toList())
                .filter(better -> !better.equals(drives))
                .findAny()
                .orElse(List.of())));
  }

  /** A closed inner loop holds its measurement, which so takes the place of its input. */
  private static Optional<RelativeGains> at(LinearModels models, List<Integer> outermost) {
    Network network = models.network();
    int size = outermost.size();
    Complex[][] measured = new Complex[size][size];
    Complex[][] driven = new Complex[size][size];
    for (int i = 0; i < size; i++) {
      OptionalInt inner = network.inner(outermost.get(i));
      for (int j = 0; j < size; j++) {
        int input = network.input(outermost.get(j));
        measured[i][j] = steady(models, outermost.get(i), input);
        driven[i][j] =
            inner.isPresent()
                ? steady(models, inner.getAsInt(), input)
                : new Complex(i == j ? 1 : 0);
      }
    }
    try {
      FieldMatrix<Complex> perSetpoint =
          new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(driven))
              .getSolver()
              .getInverse();
      return RelativeGains.of(
          Arrays.stream(MatrixUtils.createFieldMatrix(measured).multiply(perSetpoint).getData())
              .map(
                  row ->
                      Arrays.stream(row)
                          .map(each -> new Phasor(each.getReal(), each.getImaginary()))
                          .toArray(Phasor[]::new))
              .toArray(Phasor[][]::new));
    } catch (MathIllegalArgumentException singular) {
      return Optional.empty();
    }
  }

  private static Complex steady(LinearModels models, int loop, int input) {
    Phasor gain = models.central().plant(loop, input, STEADY * models.central().corners().min());
    return new Complex(gain.re(), gain.im());
  }
}
