package org.varlab.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.varlab.BadInputException;

/** The one look of every figure. Its colours stay apart for readers who are colour-blind. */
public final class Theme {
  public static final Color INK = new Color(0x1f2933);
  public static final Color MUTED = new Color(0x5f6b76);
  public static final Color FAINT = new Color(0xa9b2ba);
  public static final Color GRID = new Color(0xe7eaed);

  // Okabe and Ito's palette, with its yellow, which is faint on white, replaced by Tol's indigo.
  public static final Color BLUE = new Color(0x0072b2);
  public static final Color ORANGE = new Color(0xe69f00);
  public static final Color GREEN = new Color(0x009e73);
  public static final Color RED = new Color(0xd55e00);
  public static final Color PINK = new Color(0xcc79a7);
  public static final Color SKY = new Color(0x56b4e9);
  public static final Color INDIGO = new Color(0x332288);

  public static final List<String> PATTERNS = List.of("solid", "dashed", "dotted", "dash-dot");

  private static final Color[] SERIES = {BLUE, ORANGE, GREEN, PINK, SKY, RED, INDIGO, MUTED};

  /** Stops of van der Walt and Smith's viridis. */
  private static final int[] RAMP = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  private Theme() {}

  /** The colour of a plot's series, counted from 0. */
  public static Color series(int index) {
    return SERIES[index % SERIES.length];
  }

  public static int seriesCount() {
    return SERIES.length;
  }

  /** The colour of an amount, from dark at 0 to light at 1. */
  public static Color ramp(double share) {
    double at = Math.min(1, Math.max(0, share)) * (RAMP.length - 1);
    int stop = Math.min((int) at, RAMP.length - 2);
    return mix(new Color(RAMP[stop]), new Color(RAMP[stop + 1]), at - stop);
  }

  /** The colour that lies {@code share} of the way from one to the other. */
  public static Color mix(Color from, Color to, double share) {
    return new Color(
        (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }

  public static Color translucent(Color color, double opacity) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
  }

  /** The colour of text that is legible on {@code background}. */
  public static Color inkOn(Color background) {
    double light =
        0.299 * background.getRed() + 0.587 * background.getGreen() + 0.114 * background.getBlue();
    return light > 135 ? INK : Color.WHITE;
  }

  public static BasicStroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  public static BasicStroke dashed(double width) {
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  }

  /** A line in one of the {@link #PATTERNS}. */
  public static BasicStroke stroke(String pattern, double width) {
    float unit = (float) Math.max(1.5, width);
    float[] dashes =
        switch (pattern) {
          case "solid" -> new float[0];
          case "dashed" -> new float[] {4 * unit, 2 * unit};
          case "dotted" -> new float[] {unit, 1.25f * unit};
          case "dash-dot" -> new float[] {5 * unit, 1.5f * unit, unit, 1.5f * unit};
          default ->
              throw new BadInputException(
                  "Unknown line style \"%s\". Choose from: %s."
                      .formatted(pattern, String.join(", ", PATTERNS)));
        };
    return dashes.length == 0
        ? solid(width)
        : new BasicStroke(
            (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  public static void line(
      Graphics2D g, Color color, double width, double x1, double y1, double x2, double y2) {
    g.setColor(color);
    g.setStroke(solid(width));
    g.draw(new Line2D.Double(x1, y1, x2, y2));
  }

  /** Styles a chart. Its title and legend are the figure's, since XChart's cannot wrap. */
  static void apply(XYStyler style) {
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartFontColor(INK);
    style.setChartPadding(8);
    style.setChartTitleVisible(false);
    style.setLegendVisible(false);
    style.setPlotBackgroundColor(Color.WHITE);
    style.setPlotBorderColor(FAINT);
    style.setPlotContentSize(1);
    style.setPlotMargin(0);
    style.setPlotGridLinesColor(GRID);
    style.setPlotGridLinesStroke(solid(1));
    style.setPlotTicksMarksVisible(false);
    style.setAxisTitlePadding(9);
    style.setAxisTickLabelsFont(Text.SMALL.font());
    style.setAxisTickLabelsColor(MUTED);
    style.setAxisTickMarksColor(FAINT);
    style.setAxisTicksLineVisible(false);
    style.setAxisTickPadding(5);
    style.setYAxisLabelAlignment(TextAlignment.Right);

    style.setYAxisTickMarkSpacingHint(36);
  }
}
