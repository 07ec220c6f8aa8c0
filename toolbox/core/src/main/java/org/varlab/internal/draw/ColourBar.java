package org.varlab.internal.draw;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The theme's ramp over a range of values, and its key. */
public record ColourBar(Axis axis) {
  private static final int WIDTH = 92;
  private static final int SHADES = 48;

  public static ColourBar of(String title, double... values) {
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    boolean varies = range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax());
    Axis axis = Axis.of(title);
    return new ColourBar(
        varies ? axis.between(range.getMin(), range.getMax()) : axis.fitted(Arrays.stream(values)));
  }

  /** One of a few dozen shades, so that a small PNG holds them all; pale grey for no value. */
  public Color of(double value) {
    return !Double.isFinite(value)
        ? Theme.GRID
        : shade((int) Math.rint(axis.share(value) * (SHADES - 1)));
  }

  /** Paints {@code plot}, and this key to its right. */
  public Painter beside(Painter plot) {
    return (g, width, height) -> {
      plot.paint(g, width - WIDTH, height);
      double left = width - WIDTH;
      double length = Math.min(280, height - 70);
      double bottom = (height - 40 + length) / 2;
      for (int i = 0; i < SHADES; i++) {
        double top = bottom - length * (i + 1) / SHADES;
        g.setColor(shade(i));
        g.fill(new Rectangle2D.Double(left, top, 12, length / SHADES + 0.6));
      }
      double widest = 0;
      for (double tick : axis.ticks(6)) {
        Text.SMALL.left(g, axis.label(tick), left + 17, bottom - length * axis.share(tick));
        widest = Math.max(widest, Text.SMALL.width(axis.label(tick)));
      }
      Text.LABEL
          .fitted(axis.title(), height - 40)
          .turned(g, axis.title(), left + 31 + widest, bottom - length / 2, -Math.PI / 2);
    };
  }

  /** Every shade as it is held in an image. Merging any of them would band the key unevenly. */
  static List<Integer> shades() {
    return IntStream.range(0, SHADES).mapToObj(i -> shade(i).getRGB() & 0xffffff).toList();
  }

  private static Color shade(int index) {
    return Theme.ramp((double) index / (SHADES - 1));
  }
}
