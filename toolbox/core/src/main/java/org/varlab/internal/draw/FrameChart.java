package org.varlab.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The XChart chart of one pair of axes. Inside a figure it holds positions, and the figure adds the
 * title and the legend. One for the author holds the values themselves, has XChart's own title,
 * legend and ticks, and paints what its figure draws around and over it, such as bars and labels.
 */
final class FrameChart extends XYChart {
  private static final int MARKER_SIZE = 8;

  private final Axis x;
  private final Axis y;
  private final @Nullable Picture figure;

  /** Given the picture that it is part of, it is a chart for the author. */
  FrameChart(Axis x, Axis y, List<Series> series, @Nullable Picture figure) {
    super(figure == null ? 0 : figure.width(), figure == null ? 0 : figure.height());
    this.x = x;
    this.y = y;
    this.figure = figure;
    Painting painting = Painting.current();
    Look look = painting.look();
    Theme.apply(styler);
    setXAxisTitle(painting.worded(Objects.requireNonNullElse(look.xTitle(), x.title())));
    setYAxisTitle(painting.worded(Objects.requireNonNullElse(look.yTitle(), y.title())));
    styler.setAxisTitleFont(Text.LABEL.font(getXAxisTitle() + " / " + getYAxisTitle()));

    styler.setMarkerSize(MARKER_SIZE);
    styler.setXAxisMin(held(x, x.from())).setXAxisMax(held(x, x.to()));
    styler.setYAxisMin(held(y, y.from())).setYAxisMax(held(y, y.to()));
    if (figure == null) {
      setCustomXAxisTickLabelsFormatter(x::label);
      setCustomYAxisTickLabelsFormatter(y::label);
    }
    // XChart puts its ticks on evenly spaced data rather than on round numbers, and refuses a chart
    // with no series. Unseen points at uneven distances prevent both.
    addSeries("frame", uneven(x), uneven(y))
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE)
        .setShowInLegend(false);
    series.forEach(one -> add(one, painting));
    if (figure != null) {
      addTitleAndLegend(painting.worded(figure.title()), painting);
    }
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    Picture whole = Objects.requireNonNull(figure).titled("");
    new Painting(false, this).run(() -> whole.paint(g, width, height));
  }

  /** Painting sets a chart's size to that of its axes, which is not that of the whole figure. */
  void resize(int width, int height) {
    setWidth(width);
    setHeight(height);
  }

  /**
   * XChart starts its dashes afresh at every point, so dashed lines are drawn here, in one piece.
   */
  void paintAxesAndSeries(Graphics2D g, int width, int height) {
    Map<XYSeries, BasicStroke> dashed = new LinkedHashMap<>();
    for (XYSeries one : getSeriesMap().values()) {
      BasicStroke stroke = one.getLineStyle();
      if (stroke != null && stroke.getDashArray() != null && isPlainLine(one)) {
        dashed.put(one, stroke);
        one.setLineStyle(SeriesLines.NONE);
      }
    }
    try {
      super.paint(g, width, height);
    } finally {
      dashed.forEach(XYSeries::setLineStyle);
    }
    Graphics2D inside = (Graphics2D) g.create();
    inside.clip(plot.getBounds());
    dashed.forEach(
        (one, stroke) -> {
          inside.setColor(one.getLineColor());
          inside.setStroke(stroke);
          inside.draw(path(one));
        });
    inside.dispose();
    legend.paint(g);
  }

  /** The x axis as it now stands, since the author may have changed it. */
  Axis x() {
    return figure == null
        ? x
        : standing(x, styler.isXAxisLogarithmic(), styler.getXAxisMin(), styler.getXAxisMax());
  }

  Axis y() {
    return figure == null
        ? y
        : standing(y, styler.isYAxisLogarithmic(), styler.getYAxisMin(), styler.getYAxisMax());
  }

  Rectangle2D area() {
    Rectangle2D area = new Rectangle2D.Double();
    area.setFrameFromDiagonal(
        getScreenXFromChart(held(x(), x().from())), getScreenYFromChart(held(y(), y().from())),
        getScreenXFromChart(held(x(), x().to())), getScreenYFromChart(held(y(), y().to())));
    return area;
  }

  private static Axis standing(
      Axis axis, boolean logarithmic, @Nullable Double low, @Nullable Double high) {
    Axis linear =
        Axis.of(axis.title())
            .between(
                low == null ? axis.value(axis.from()) : low,
                high == null ? axis.value(axis.to()) : high);
    return logarithmic ? linear.logScale() : linear;
  }

  private boolean isPlainLine(XYSeries one) {
    return one.isEnabled()
        && !one.isSmooth()
        && one.getYAxisGroup() == 0
        && Objects.requireNonNullElse(
                one.getXYSeriesRenderStyle(), styler.getDefaultSeriesRenderStyle())
            == XYSeries.XYSeriesRenderStyle.Line;
  }

  private Shape path(XYSeries one) {
    Path2D path = new Path2D.Double();
    boolean isDown = false;
    for (int i = 0; i < one.getXData().length; i++) {
      double atX = getScreenXFromChart(one.getXData()[i]);
      double atY = getScreenYFromChart(one.getYData()[i]);
      if (Double.isFinite(atY) && isDown) {
        path.lineTo(atX, atY);
      } else if (Double.isFinite(atY)) {
        path.moveTo(atX, atY);
      }
      isDown = Double.isFinite(atY);
    }
    return path;
  }

  private void addTitleAndLegend(String title, Painting painting) {
    setTitle(title);
    styler.setChartTitleVisible(true).setChartTitleFont(Text.TITLE.font(title));
    styler.setXAxisLogarithmic(x.logarithmic()).setYAxisLogarithmic(y.logarithmic());
    painting
        .legend
        .entries()
        .forEach(
            (name, style) -> {
              if (!getSeriesMap().containsKey(painting.worded(name))) {
                style(
                    addSeries(
                        painting.worded(name),
                        new double[] {held(x, x.from())},
                        new double[] {Double.NaN}),
                    style);
              }
            });
    styler.setLegendVisible(getSeriesMap().values().stream().anyMatch(XYSeries::isShowInLegend));
    styler.setLegendFont(Text.LABEL.font(String.join(" / ", getSeriesMap().keySet())));
    styler.setLegendBorderColor(Color.WHITE);
  }

  /** What the chart holds for a position. */
  private double held(Axis axis, double position) {
    return figure == null ? position : axis.value(position);
  }

  private double[] uneven(Axis axis) {
    return DoubleStream.of(axis.from(), axis.from() + 0.1 * (axis.to() - axis.from()), axis.to())
        .map(at -> held(axis, at))
        .toArray();
  }

  private double[] held(Axis axis, double[] values) {
    return Arrays.stream(values)
        .map(
            value ->
                figure == null || Double.isNaN(axis.position(value)) ? axis.position(value) : value)
        .toArray();
  }

  private void add(Series series, Painting painting) {
    Style style = painting.look().styleOf(series.name, series.style);
    double[] xs = held(x, series.x);
    double[] ys = held(y, series.y);
    int[] kept =
        IntStream.range(0, xs.length)
            .filter(i -> !Double.isNaN(xs[i]) && !(style.isArea() && Double.isNaN(ys[i])))
            .toArray();
    if (Arrays.stream(kept).allMatch(i -> Double.isNaN(ys[i]))) {
      return;
    }
    if (!style.isArea()) {
      painting.series.add(series.name);
    }
    String name = painting.worded(series.name);
    boolean isNamed = !name.isBlank() && !getSeriesMap().containsKey(name);
    String key = isNamed ? name : "series " + getSeriesMap().size();
    while (getSeriesMap().containsKey(key)) {
      key += "'";
    }
    XYSeries drawn =
        addSeries(
            key,
            Arrays.stream(kept).mapToDouble(i -> xs[i]).toArray(),
            Arrays.stream(kept).mapToDouble(i -> ys[i]).toArray());
    style(drawn, style);
    drawn.setShowInLegend(isNamed);
  }

  private static void style(XYSeries drawn, Style style) {
    drawn.setLineColor(style.color());
    drawn.setMarkerColor(style.color());
    drawn.setLineStyle(style.stroke() == null ? SeriesLines.NONE : style.stroke());
    drawn.setMarker(
        new Marker() {
          private final Point2D last = new Point2D.Double();

          @Override
          public void paint(Graphics2D g, double atX, double atY, int size) {
            // The spacing varies with the colour, so that the symbols of close lines do not pile
            // up.
            if (!style.isSparse()
                || last.distance(atX, atY) > 50 + 7 * (style.color().getBlue() % 5)) {
              last.setLocation(atX, atY);
              style
                  .symbol()
                  .paint(g, drawn.getMarkerColor(), atX, atY, style.radius() * size / MARKER_SIZE);
            }
          }
        });
    if (style.isArea()) {
      drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
      drawn.setFillColor(style.color());
    }
  }
}
