package pid.expr;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.expr.compile.Equations;

class ParserTest {
  private static final Map<String, Expr> NAMES =
      Map.of("y", new Expr.Variable("y"), "dy", new Expr.Variable("dy"));

  /** Worked out by hand, for y = 3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-y^2; -9",
        "2**y**2; 512",
        "2^-1; 0.5",
        "12/y/2; 2",
        "1 - y - 2; -4",
        "2*-y + +1; -5",
        ".5e1 + 1.; 6",
        "max(1, y, 2) * min(y, -1); -3",
        "cos(pi) + abs(-y) + sign(-y); 1",
        "log(exp(y)) + sqrt(y*y); 6",
        "tan(atan(y)) + tanh(0) + sin(0); 3",
        "\u22122\u00a0\u00d7 y; -6"
      })
  void readsArithmeticAsItIsPrinted(String text, double expected) {
    assertEquals(expected, valueAtThree(text), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "y + dyy | column 5 | did you mean \"dy\"",
        "sni(y) | column 1 | did you mean \"sin\"",
        "2y | column 2 | product with *",
        "0,5*y | column 2 | with a point",
        "y + (dy | column 5 | never closed",
        "y + | column 4 | it ends",
        "y'' = y | column 2 | write dy",
        "max(y) | column 1 | two or more",
        "sin y | column 1 | needs brackets",
        "1e999 | column 1 | too large",
        "System.exit(1) | column 1 | unknown variable"
      })
  void pointsAtASlip(String text, String column, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Parser.parse(text, NAMES))
        .withMessageContainingAll(column, advice);
  }

  @Test
  void refusesWhatIsPastItsLimits() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Parser.parse("(".repeat(999) + "y", NAMES))
        .withMessageContaining("nested");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Parser.parse("y+".repeat(1000) + "y", NAMES))
        .withMessageContaining("limit");
  }

  @Test
  void compilesWhatIsWithinThem() {
    assertEquals(3000, valueAtThree("y+".repeat(999) + "y"), 0);
    String waves =
        IntStream.range(0, 190)
            .mapToObj(i -> "sin(y*" + i + ")")
            .collect(Collectors.joining("+"))
            .substring(0, 1979);
    waves = waves.substring(0, waves.lastIndexOf('+'));
    int count = waves.split("\\+").length;
    assertEquals(
        IntStream.range(0, count).mapToDouble(i -> Math.sin(3 * i)).sum(),
        valueAtThree(waves),
        1e-9);
  }

  private static double valueAtThree(String text) {
    double[] out = new double[1];
    Equations.dynamics(
            List.of(Parser.parse(text, NAMES)),
            List.of("y"),
            List.of("dy"),
            List.of("u"),
            List.of())
        .evaluate(new double[] {3}, new double[1], new double[1], new double[0], out);
    return out[0];
  }
}
