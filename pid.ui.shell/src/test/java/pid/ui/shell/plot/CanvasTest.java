package pid.ui.shell.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import pid.core.Range;

class CanvasTest {
  @Test
  void drawsARampFromCornerToCorner() {
    Canvas canvas = new Canvas(40, new Range(0, 5), new Range(-1, 1));
    canvas.draw(2, i -> 5 * i, i -> 2 * i - 1, false);
    List<String> lines = canvas.toString().lines().toList();
    assertThat(lines).hasSize(11).allMatch(line -> line.length() <= 40);
    assertThat(lines.get(0)).matches(" +1 \u2502 +[\u2801-\u28ff]+");
    assertThat(lines.get(9)).matches(" +-1 \u2502[\u2801-\u28ff]+ +");
    assertThat(lines.get(10)).matches(" +0 +5");
  }
}
