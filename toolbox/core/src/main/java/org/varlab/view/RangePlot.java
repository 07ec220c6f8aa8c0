package org.varlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.varlab.internal.draw.Axis;
import org.varlab.internal.draw.Frame;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.RangeChart;

/** Draws a {@link RangeChart}. */
final class RangePlot {
  private static final int PANEL_HEIGHT = 200;

  private RangePlot() {}

  static Picture of(RangeChart chart) {
    List<Picture> panels =
        chart.panels().stream()
            .map(
                panel ->
                    new Picture(
                        "",
                        Picture.WIDTH,
                        PANEL_HEIGHT,
                        (g, width, height) -> paint(g, width, height, chart.rows(), panel)))
            .toList();
    Legend legend =
        Legend.NONE
            .with("chosen", Style.points(Theme.BLUE, Symbol.CIRCLE, 3))
            .with(chart.reference(), Style.line(Theme.INK, 1.2));
    Picture all = Picture.panels(chart.title(), 2, legend, panels);
    return all.sized(all.width(), Math.min(3000, (panels.size() + 1) / 2 * PANEL_HEIGHT + 56))
        .footnote(chart.footnote());
  }

  private static void paint(
      Graphics2D g, int width, int height, List<String> rows, RangeChart.Panel panel) {
    Axis axis = Axis.of(panel.axis()).fitted(DoubleStream.of(panel.low(), panel.high()));
    Frame frame = Frame.paintRows(g, width, height, axis, rows);
    for (int r = 0; r < rows.size(); r++) {
      List<Double> values = panel.values().get(r);
      Color color = r == rows.size() - 1 ? Theme.RED : Theme.BLUE;
      frame.fill(
          g,
          Theme.mix(color, Color.WHITE, 0.72),
          Collections.min(values),
          -r - 0.28,
          Collections.max(values),
          -r + 0.28);
      for (double value : values) {
        Symbol.CIRCLE.paint(g, color, frame.x(value), frame.y(-r), 2.4);
      }
    }
    double x = frame.x(panel.reference());
    Theme.line(g, Theme.INK, 1.2, x, frame.area().getMinY(), x, frame.area().getMaxY());
  }
}
