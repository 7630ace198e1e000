package pid.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.network.ControlLoop;
import pid.core.network.Network;

/**
 * What drives what, in pixels. Each chain of nested loops runs from left to right into the plant,
 * and its measurements return below it, the innermost nearest, so that no lines cross.
 */
public final class WiringDiagram {
  private static final int BOX_HEIGHT = 30;
  private static final int LINE_HEIGHT = 22;
  private static final int PADDING = 10;
  private static final int ARROW = 30;
  private static final int HEAD = 7;

  /** Ample for a letter of the style sheets' 13 px. East Asian letters take twice as much. */
  private static final int LETTER = 8;

  private static final int FIRST_WIDE_LETTER = 0x2E80;

  /** An SVG element. Only its text is the user's. */
  public record Shape(String tag, Map<String, Object> attributes, String text) {}

  /** A loop, with whatever else enters it from above. */
  private record LoopBox(String name, String measures, String drives, String above) {
    int slot() {
      return Math.max(boxWidth(name), widthOf(above));
    }
  }

  private final List<Shape> shapes = new ArrayList<>();
  private final List<String> sentences = new ArrayList<>();
  private final int plantLeft;
  private int height = 1;

  /** Takes each chain from its innermost loop outwards. */
  private WiringDiagram(List<List<LoopBox>> chains, List<String> loads) {
    Stream<String> signals =
        chains.stream()
            .flatMap(
                chain ->
                    Stream.concat(
                        Stream.of(chain.get(0).drives()), chain.stream().map(LoopBox::measures)));
    int labels =
        Stream.concat(signals, loads.stream()).mapToInt(WiringDiagram::widthOf).max().orElse(0);
    int wire = labels + ARROW;
    plantLeft = wire + chains.stream().mapToInt(WiringDiagram::widthOf).max().orElse(0);
    chains.forEach(chain -> chain(chain, plantLeft - wire));
    for (String load : loads) {
      height += LINE_HEIGHT;
      arrow("load", plantLeft - wire, height, plantLeft, height);
      label(load, plantLeft - PADDING, height - 5, "end");
    }
    height += PADDING;
    box("plant", "plant", plantLeft, 1, height - 2);
  }

  public static WiringDiagram of(Network network) {
    List<List<LoopBox>> chains =
        IntStream.range(0, network.loops().size())
            .filter(loop -> network.inner(loop).isEmpty())
            .mapToObj(network::withOuterLoops)
            .map(chain -> chain.stream().map(loop -> boxOf(network, loop)).toList())
            .toList();
    List<String> loads = new ArrayList<>(network.plant().inputs());
    chains.forEach(chain -> loads.remove(chain.get(0).drives()));
    return new WiringDiagram(chains, loads);
  }

  /** Draws a single loop whose gains follow its measurement. */
  public static WiringDiagram ofSchedule() {
    return new WiringDiagram(
        List.of(List.of(new LoopBox("PID", "y", "u", "gains by y"))), List.of());
  }

  public int width() {
    return plantLeft + boxWidth("plant") + 1;
  }

  public int height() {
    return height;
  }

  public List<Shape> shapes() {
    return List.copyOf(shapes);
  }

  /** Says the same in words, for those who cannot see it. */
  public String description() {
    return String.join(" ", sentences);
  }

  /** Draws from the innermost loop, which ends at the right, outwards. */
  private void chain(List<LoopBox> chain, int right) {
    boolean fromAbove = chain.stream().anyMatch(loop -> !loop.above().isEmpty());
    int top = height + PADDING + (fromAbove ? ARROW : 0);
    int middle = top + BOX_HEIGHT / 2;
    height = top + BOX_HEIGHT;
    label(chain.get(0).drives(), plantLeft - PADDING, middle - 5, "end");
    int target = plantLeft;
    for (LoopBox loop : chain) {
      String name = loop.name();
      int centre = right - loop.slot() / 2;
      int left = centre - boxWidth(name) / 2;
      box("loop", name, left, top, BOX_HEIGHT);
      arrow("signal", left + boxWidth(name), middle, target, middle);
      height += LINE_HEIGHT;
      line("signal", plantLeft, height, centre, height);
      arrow("signal", centre, height, centre, top + BOX_HEIGHT);
      label(loop.measures(), plantLeft - PADDING, height - 5, "end");
      if (!loop.above().isEmpty()) {
        arrow("load", centre, top - ARROW + PADDING, centre, top);
        label(loop.above(), centre, top - ARROW + 5, "middle");
      }
      sentences.add(
          "%s measures %s and drives %s.".formatted(name, loop.measures(), loop.drives()));
      target = left;
      right -= loop.slot() + ARROW;
    }
    arrow("signal", target - ARROW, middle, target, middle);
    label("setpoint", target - ARROW - 5, middle + 4, "end");
    height += PADDING;
  }

  private static LoopBox boxOf(Network network, int index) {
    ControlLoop loop = network.loops().get(index);
    return new LoopBox(
        loop.name(),
        network.measures(index),
        network.drives(index),
        String.join(", ", loop.controller().feedforward().loads().keySet()));
  }

  private static int widthOf(List<LoopBox> chain) {
    return widthOf("setpoint") + chain.stream().mapToInt(loop -> loop.slot() + ARROW).sum();
  }

  private static int widthOf(String text) {
    return text.codePoints().map(letter -> letter < FIRST_WIDE_LETTER ? LETTER : 2 * LETTER).sum();
  }

  private static int boxWidth(String name) {
    return widthOf(name) + 2 * PADDING;
  }

  private void box(String style, String name, int left, int top, int tall) {
    int wide = boxWidth(name);
    add(
        "rect",
        "",
        Map.of("class", style, "x", left, "y", top, "width", wide, "height", tall, "rx", 4));
    label(name, left + wide / 2, top + tall / 2 + 4, "middle");
  }

  private void label(String text, int x, int y, String anchor) {
    add("text", text, Map.of("x", x, "y", y, "text-anchor", anchor));
  }

  private void line(String style, int fromX, int fromY, int toX, int toY) {
    add("line", "", Map.of("class", style, "x1", fromX, "y1", fromY, "x2", toX, "y2", toY));
  }

  private void arrow(String style, int fromX, int fromY, int toX, int toY) {
    line(style, fromX, fromY, toX, toY);
    int backX = HEAD * Integer.signum(fromX - toX);
    int backY = HEAD * Integer.signum(fromY - toY);
    String head =
        "M%s %sl%s %sl%s %sz"
            .formatted(
                toX, toY, backX + backY / 2, backY + backX / 2, -backY / 2 * 2, -backX / 2 * 2);
    add("path", "", Map.of("d", head));
  }

  private void add(String tag, String text, Map<String, Object> attributes) {
    shapes.add(new Shape(tag, new TreeMap<>(attributes), text));
  }
}
