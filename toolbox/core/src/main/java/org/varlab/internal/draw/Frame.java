package org.varlab.internal.draw;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.knowm.xchart.style.XYStyler;

/** A chart that XChart has painted, and where its values lie on the page, for drawing over it. */
public final class Frame {
  /** Keeps the last label of the x axis from being clipped. */
  private static final int RIGHT_MARGIN = 14;

  /** The title of a row of cells, and the name of each. */
  public record Names(String title, List<String> names) {
    Axis axis() {
      return Axis.of(title).between(-0.5, names.size() - 0.5);
    }

    double widest() {
      return names.stream().mapToDouble(Text.SMALL::width).max().orElse(0);
    }
  }

  private final FrameChart chart;
  private final Axis xAxis;
  private final Axis yAxis;
  private final Rectangle2D area;
  private final LabelPlacer labels;

  private Frame(FrameChart chart) {
    this.chart = chart;
    this.xAxis = chart.x();
    this.yAxis = chart.y();
    this.area = chart.area();
    this.labels = new LabelPlacer(area);
  }

  /** Paints series between two fitted axes. */
  public static Frame paint(
      Graphics2D g, int width, int height, Axis x, Axis y, List<Series> series) {
    return paint(g, width - RIGHT_MARGIN, height, x, y, series, style -> {});
  }

  /** Paints an x axis and a row for each name, the first on top. Row i lies at y = -i. */
  public static Frame paintRows(Graphics2D g, int width, int height, Axis x, List<String> names) {
    double room = width * 0.35;
    int left =
        (int) Math.min(room, names.stream().mapToDouble(Text.LABEL::width).max().orElse(0)) + 12;
    String title = Objects.requireNonNullElse(Painting.current().look().yTitle(), "");
    left += title.isEmpty() ? 0 : 22;
    g.translate(left, 0);
    Frame inner =
        paint(
            g,
            width - RIGHT_MARGIN - left,
            height,
            x,
            Axis.of("").between(0.4 - names.size(), 0.6),
            List.of(),
            style ->
                style
                    .setYAxisTicksVisible(false)
                    .setYAxisTitleVisible(false)
                    .setPlotGridHorizontalLinesVisible(false));
    g.translate(-left, 0);
    Rectangle2D at = inner.area;
    at.setRect(at.getX() + left, at.getY(), at.getWidth(), at.getHeight());
    for (int i = 0; i < names.size(); i++) {
      Text.LABEL.right(g, Text.LABEL.cut(names.get(i), room), at.getX() - 8, inner.y(-i));
    }
    Text.LABEL.turned(g, title, 14, at.getCenterY(), -Math.PI / 2);
    return inner;
  }

  private static Frame paint(
      Graphics2D g,
      int width,
      int height,
      Axis x,
      Axis y,
      List<Series> series,
      Consumer<XYStyler> more) {
    Painting painting = Painting.current();
    FrameChart chart = painting.host;
    if (chart == null) {
      chart = new FrameChart(x, y, series, painting.isSurvey ? painting.picture : null);
      double widest =
          Math.max(Text.SMALL.width(x.label(x.from())), Text.SMALL.width(x.label(x.to())));
      chart
          .getStyler()
          .setXAxisTickMarkSpacingHint((int) Math.max(width < 500 ? 48 : 72, 1.6 * widest + 14));
      more.accept(chart.getStyler());
      painting.charts.add(chart);
    }
    int across = chart.getWidth();
    int down = chart.getHeight();
    chart.paintAxesAndSeries(g, width, height);
    Frame frame = new Frame(chart);
    chart.resize(across, down);
    series.forEach(frame::keepClear);
    return frame;
  }

  /**
   * Paints the axes of a grid of cells, which lie at 0, 1 and so on from the left and the bottom.
   */
  public static Frame paintCells(Graphics2D g, int width, int height, Names x, Names y) {
    double room = Math.min(width * 0.25, y.widest());
    int left = (int) room + 24;
    g.translate(left, 0);
    Frame frame =
        paint(
            g,
            width - RIGHT_MARGIN - left,
            height - 36,
            x.axis(),
            y.axis(),
            List.of(),
            style ->
                style
                    .setAxisTicksVisible(false)
                    .setAxisTitlesVisible(false)
                    .setPlotGridLinesVisible(false));
    g.translate(-left, 0);
    Rectangle2D at = frame.area;
    at.setRect(at.getX() + left, at.getY(), at.getWidth(), at.getHeight());
    double across = frame.x(1) - frame.x(0);
    int every = (int) Math.max(1, Math.ceil(Math.min(70, x.widest() + 8) / across));
    for (int i = 0; i < x.names().size(); i += every) {
      Text.SMALL.centred(
          g, Text.SMALL.cut(x.names().get(i), every * across - 4), frame.x(i), at.getMaxY() + 11);
    }
    every = (int) Math.max(1, Math.ceil(13 / (frame.y(0) - frame.y(1))));
    for (int i = y.names().size() - 1; i >= 0; i -= every) {
      Text.SMALL.right(g, Text.SMALL.cut(y.names().get(i), room), at.getX() - 5, frame.y(i));
    }
    Text.LABEL.centred(g, frame.chart.getXAxisTitle(), at.getCenterX(), at.getMaxY() + 30);
    Text.LABEL.turned(g, frame.chart.getYAxisTitle(), 13, at.getCenterY(), -Math.PI / 2);
    return frame;
  }

  private void keepClear(Series series) {
    for (int i = 0; i < series.x.length && !series.style.isArea(); i++) {
      int from = series.style.stroke() == null ? i : Math.max(0, i - 1);
      Line2D piece =
          new Line2D.Double(x(series.x[from]), y(series.y[from]), x(series.x[i]), y(series.y[i]));
      labels.avoid(piece, series.style.isMark());
    }
  }

  public double x(double value) {
    return area.getMinX() + xAxis.share(value) * area.getWidth();
  }

  public double y(double value) {
    return area.getMaxY() - yAxis.share(value) * area.getHeight();
  }

  /** Where a point of the data lies in the whole picture, while that is painted for a screen. */
  public Point2D onPage(Graphics2D g, double atX, double atY) {
    Point2D dot = g.getTransform().transform(new Point2D.Double(x(atX), y(atY)), null);
    return new Point2D.Double(dot.getX() / Images.SCREEN_SCALE, dot.getY() / Images.SCREEN_SCALE);
  }

  /** The plotting area, inside the axes. */
  public Rectangle2D area() {
    return area;
  }

  /** Fills the rectangle between two points of the data. */
  public Rectangle2D fill(Graphics2D g, Color color, double x1, double y1, double x2, double y2) {
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(x(x1), y(y1), x(x2), y(y2));
    g.setColor(color);
    g.fill(box.createIntersection(area));
    return box;
  }

  /** Writes beside a point of the data, in the nearest place inside the axes that is still free. */
  public void label(Graphics2D g, String text, double atX, double atY) {
    labels.write(g, text, List.of(new Point2D.Double(x(atX), y(atY))));
  }

  /** Writes at whichever end of a line across the plot has room, the second if both have. */
  public void label(Graphics2D g, String text, Line2D line) {
    labels.write(g, text, List.of(line.getP2(), line.getP1()));
  }
}
