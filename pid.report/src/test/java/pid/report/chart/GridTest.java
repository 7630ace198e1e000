package pid.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pid.core.Range;

class GridTest {
  @Test
  void contourOfABowlIsOneClosedCircle() {
    Grid grid = new Grid(new Range(-2, 2), new Range(-2, 2), 40);
    double[] radii =
        IntStream.range(0, grid.size())
            .mapToObj(grid::at)
            .mapToDouble(at -> Math.hypot(at.x(), at.y()))
            .toArray();
    List<List<Point>> paths = Grid.chain(grid.contour(radii, 1));
    assertThat(paths).hasSize(1);
    assertThat(paths.get(0))
        .hasSizeGreaterThan(60)
        .endsWith(paths.get(0).get(0))
        .allMatch(at -> Math.abs(Math.hypot(at.x(), at.y()) - 1) < 0.002);
  }
}
