package org.varlab.view;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.Lists;
import org.varlab.internal.draw.Axis;
import org.varlab.internal.draw.Frame;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painting;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Series;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;

/**
 * Lines and points between two axes. Immutable: each addition returns a copy.
 *
 * <pre>{@code
 * Plots.xy("Load (MW)", "Voltage (p.u.)")
 *     .line("estimate", 0, 100, load -> 1 - load / 500)
 *     .horizontal("limit", 0.9)
 * }</pre>
 *
 * <p>A value that is not finite leaves a gap. A series with an empty name stays out of the legend.
 */
public final class XyPlot extends Figure {
  private static final int SAMPLES = 201;
  private static final int FEW_POINTS = 40;

  /** Something drawn over the series; an x or y that is not NaN is kept within the axes. */
  private record Overlay(double x, double y, BiConsumer<Graphics2D, Frame> drawing) {}

  private record Content(Axis x, Axis y, List<Series> series, List<Overlay> overlays) {
    Frame paint(Graphics2D g, int width, int height) {
      DoubleStream xs =
          DoubleStream.concat(
              series.stream().flatMapToDouble(Series::drawnX),
              overlays.stream().mapToDouble(Overlay::x));
      DoubleStream ys =
          DoubleStream.concat(
              series.stream().flatMapToDouble(s -> Arrays.stream(s.y)),
              overlays.stream().mapToDouble(Overlay::y));
      if (overlays.isEmpty() && series.stream().allMatch(s -> s.drawnX().findAny().isEmpty())) {
        Painting.current().noteEmptyAxes();
      }
      Frame frame = Frame.paint(g, width, height, x.fitted(xs), y.fitted(ys), series);
      overlays.forEach(overlay -> overlay.drawing().accept(g, frame));
      return frame;
    }
  }

  private final Content content;
  private final Legend legend;

  private final boolean takesLevels;

  /** Further panels, each with its title, and the heading that this one has among them. */
  private record Beside(String heading, List<XyPlot> panels) {
    static final Beside NONE = new Beside("", List.of());

    Picture around(String title, Content content, Legend legend) {
      if (panels.isEmpty()) {
        return new Picture(title, Picture.WIDTH, Picture.HEIGHT, legend.above(content::paint));
      }
      List<Figure> all =
          Lists.join(List.of(new XyPlot(heading, content, legend, true, NONE)), panels);
      Figure joined = Panels.sharing(all.size() == 4 ? 2 : 3, all);
      return (title.isEmpty() ? joined : joined.title(title)).picture;
    }

    Beside each(UnaryOperator<XyPlot> change) {
      return new Beside(heading, panels.stream().map(change).toList());
    }
  }

  private final Beside beside;

  private XyPlot(String title, Content content, Legend legend, boolean takesLevels, Beside beside) {
    super(beside.around(title, content, legend));
    this.beside = beside;
    this.content = content;
    this.legend = legend;
    this.takesLevels = takesLevels;
  }

  static XyPlot of(String xTitle, String yTitle) {
    return new XyPlot(
        "",
        new Content(Axis.of(xTitle), Axis.of(yTitle), List.of(), List.of()),
        Legend.NONE,
        true,
        Beside.NONE);
  }

  @Override
  public XyPlot title(String title) {
    return new XyPlot(title, content, legend, takesLevels, beside);
  }

  /** Adds a line through points, which are shown too if they are few. */
  public XyPlot line(String name, double[] x, double[] y) {
    return with(
        name, x.length > FEW_POINTS ? Style.curve(coloured()) : Style.joined(coloured()), x, y);
  }

  /**
   * The same for lists, arrays of any numbers, streams and Tablesaw columns.
   *
   * @throws BadInputException if they hold anything but numbers
   * @since 1.2.0
   */
  public XyPlot line(String name, Object x, Object y) {
    return line(name, PlotValues.numbers(x), PlotValues.numbers(y));
  }

  /**
   * Adds a line through the values of a list, an array or a column, counted from 0.
   *
   * @since 1.2.0
   */
  public XyPlot line(String name, Object y) {
    return line(name, PlotValues.numbers(y));
  }

  /**
   * Adds a function's value at each point of a list, an array or a column.
   *
   * @since 1.2.0
   */
  public XyPlot line(String name, Object x, DoubleUnaryOperator function) {
    return line(name, PlotValues.numbers(x), function);
  }

  /**
   * Adds steps, such as an output in each hour. Each y holds from its x to the next. Give one more
   * x for the end of the last step, which is otherwise as wide as the one before it.
   *
   * @throws BadInputException unless there is an x for each y, and at most one more
   * @since 1.2.0
   */
  public XyPlot steps(String name, Object x, Object y) {
    return with(
        Series.steps(name, Style.curve(coloured()), PlotValues.numbers(x), PlotValues.numbers(y)));
  }

  /**
   * Adds steps of width 1, of which the first starts at 0.
   *
   * @since 1.2.0
   */
  public XyPlot steps(String name, Object y) {
    double[] values = PlotValues.numbers(y);
    return steps(name, IntStream.rangeClosed(0, values.length), values);
  }

  /**
   * Adds a histogram with so many bins of equal width, from the least value to the greatest. A
   * value on the edge between two bins counts in the upper one, and one that is not finite in none.
   *
   * @throws BadInputException if no value is finite, or unless there are 1 to 1,000 bins
   * @since 1.2.0
   */
  public XyPlot histogram(String name, Object values, int bins) {
    return histogram(name, Bins.of(PlotValues.numbers(values), bins));
  }

  XyPlot histogram(String name, Bins bins) {
    Style line = Style.curve(coloured());
    Series outline = bins.outline(name, line);
    return with("", Style.area(Theme.translucent(line.color(), 0.3)), outline.x, outline.y)
        .with(outline);
  }

  /**
   * Adds points from lists, arrays of any numbers, streams or Tablesaw columns.
   *
   * @since 1.2.0
   */
  public XyPlot points(String name, Object x, Object y) {
    return points(name, PlotValues.numbers(x), PlotValues.numbers(y));
  }

  @Override
  public XyPlot xTitle(String title) {
    return with(content.x.titled(title), content.y).inOthers(p -> p.xTitle(title));
  }

  @Override
  public XyPlot yTitle(String title) {
    return with(content.x, content.y.titled(title)).inOthers(p -> p.yTitle(title));
  }

  /** Adds a line through values counted from 0, such as one for each iteration. */
  public XyPlot line(String name, double[] y) {
    return line(name, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
  }

  /** Adds a function's value at each of the given points. */
  public XyPlot line(String name, double[] x, DoubleUnaryOperator function) {
    return line(name, x, Arrays.stream(x).map(function).toArray());
  }

  /** Adds the graph of a function, sampled at 201 points. */
  public XyPlot line(String name, double from, double to, DoubleUnaryOperator function) {
    return line(
        name,
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> from + (to - from) * i / (SAMPLES - 1))
            .toArray(),
        function);
  }

  /** Adds points that are not joined. */
  public XyPlot points(String name, double[] x, double[] y) {
    int index = coloured();
    return with(
        name,
        Style.points(Theme.series(index), Symbol.ofSeries(index), x.length > 300 ? 2 : 3.6),
        x,
        y);
  }

  /** Adds one point that stands out. */
  public XyPlot mark(String name, double x, double y) {
    int index = (int) content.series.stream().filter(s -> s.style.isMark()).count();
    return with(name, Style.mark(index), new double[] {x}, new double[] {y});
  }

  /** Writes a few words beside a point. */
  public XyPlot label(String text, double x, double y) {
    return with(new Overlay(x, y, (g, frame) -> frame.label(g, text, x, y)));
  }

  /**
   * Adds a dashed level with its name, such as a limit or an optimum.
   *
   * @throws BadInputException on a convergence plot that shows violations for want of feasible runs
   */
  public XyPlot horizontal(String name, double y) {
    if (!takesLevels) {
      throw new BadInputException(
          "The level \"%s\" cannot be drawn: most runs found nothing feasible, so this plot shows their violations. Leave the level out, or give the runs more evaluations."
              .formatted(name));
    }
    return rule(name, Double.NaN, y);
  }

  /** Adds a dashed upright line with its name. */
  public XyPlot vertical(String name, double x) {
    return rule(name, x, Double.NaN);
  }

  /** Sets the ends of the x axis. */
  public XyPlot xRange(double from, double to) {
    return with(content.x.between(from, to), content.y);
  }

  /** Sets the ends of the y axis. */
  public XyPlot yRange(double from, double to) {
    return with(content.x, content.y.between(from, to));
  }

  /** Makes the x axis logarithmic; values of 0 and below are left out. */
  public XyPlot logX() {
    return with(content.x.logScale(), content.y).inOthers(XyPlot::logX);
  }

  /** Makes the y axis logarithmic; values of 0 and below are left out. */
  public XyPlot logY() {
    return with(content.x, content.y.logScale()).inOthers(XyPlot::logY);
  }

  XyPlot with(String name, Style style, double[] x, double[] y) {
    return with(new Series(name, style, x, y));
  }

  XyPlot with(Series series) {
    return new XyPlot(
        title(),
        new Content(content.x, content.y, Lists.plus(content.series, series), content.overlays),
        legend.with(series.name, series.style),
        takesLevels,
        beside);
  }

  /** Panels that are still one plot. Series, levels and ranges that are added go to the first. */
  static XyPlot together(List<XyPlot> panels) {
    XyPlot first = panels.get(0);
    return panels.size() == 1
        ? first
        : new XyPlot(
            "",
            first.content,
            first.legend,
            first.takesLevels,
            new Beside(first.title(), panels.subList(1, panels.size())));
  }

  private XyPlot inOthers(UnaryOperator<XyPlot> change) {
    return new XyPlot(title(), content, legend, takesLevels, beside.each(change));
  }

  /** Adds own painting over the series. */
  XyPlot over(BiConsumer<Graphics2D, Frame> drawing) {
    return with(new Overlay(Double.NaN, Double.NaN, drawing));
  }

  /** For a plot whose y is not what its caller expected, and so not the unit of any level added. */
  XyPlot refusingLevels() {
    return new XyPlot(title(), content, legend, false, beside);
  }

  XyPlot legend(Legend legend) {
    return new XyPlot(title(), content, legend, takesLevels, beside);
  }

  Legend legend() {
    return legend;
  }

  List<Series> series() {
    return content.series;
  }

  /** How many of the theme's colours are taken, so that the next series gets a new one. */
  private int coloured() {
    int taken = 0;
    for (Series series : content.series) {
      if (!series.style.isMark() && series.style.color().equals(Theme.series(taken))) {
        taken++;
      }
    }
    return taken;
  }

  private XyPlot rule(String name, double x, double y) {
    return with(
        new Overlay(
            x,
            y,
            (g, frame) -> {
              var area = frame.area();
              Line2D line =
                  Double.isNaN(x)
                      ? new Line2D.Double(area.getMinX(), frame.y(y), area.getMaxX(), frame.y(y))
                      : new Line2D.Double(frame.x(x), area.getMaxY(), frame.x(x), area.getMinY());
              if (Double.isFinite(line.getX1() + line.getY1()) && area.intersectsLine(line)) {
                g.setColor(Theme.MUTED);
                g.setStroke(Theme.dashed(1.2));
                g.draw(line);
                frame.label(g, name, line);
              }
            }));
  }

  private XyPlot with(Overlay overlay) {
    return new XyPlot(
        title(),
        new Content(content.x, content.y, content.series, Lists.plus(content.overlays, overlay)),
        legend,
        takesLevels,
        beside);
  }

  private XyPlot with(Axis x, Axis y) {
    return new XyPlot(
        title(), new Content(x, y, content.series, content.overlays), legend, takesLevels, beside);
  }
}
