package org.varlab.internal.draw;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.Map;

/** A key in rows above the plot, where it hides no data and wraps rather than clips. */
public record Legend(Map<String, Style> entries) {
  public static final Legend NONE = new Legend(Map.of());

  private static final int ROW = 20;
  private static final int SAMPLE = 28;
  private static final int MARGIN = 12;
  private static final int MOST = 24;

  /** A copy with one more entry, unless the name is empty or already there. */
  public Legend with(String name, Style style) {
    Map<String, Style> more = new LinkedHashMap<>(entries);
    if (!name.isEmpty()) {
      more.putIfAbsent(name, style);
    }
    return new Legend(more);
  }

  /** Paints this legend, and {@code plot} in the room that is left. */
  public Painter above(Painter plot) {
    return (g, width, height) -> {
      Painting painting = Painting.current();
      Legend outer = painting.legend;
      painting.legend = entries.isEmpty() ? outer : this;
      int top = entries.isEmpty() || painting.host != null ? 0 : paint(g, width);
      g.translate(0, top);
      plot.paint(g, width, Math.max(height - top, height / 2));
      g.translate(0, -top);
      painting.legend = outer;
    };
  }

  private int paint(Graphics2D g, int width) {
    double x = MARGIN;
    int y = ROW / 2 + 2;
    int shown = 0;
    for (Map.Entry<String, Style> entry : entries.entrySet()) {
      boolean full = shown++ == MOST;
      String name =
          full
              ? "and " + (entries.size() - MOST) + " more"
              : Text.LABEL.cut(entry.getKey(), width - 2 * MARGIN - SAMPLE - 5);
      double needed = SAMPLE + 5 + Text.LABEL.width(name);
      if (x > MARGIN && x + needed > width - MARGIN) {
        x = MARGIN;
        y += ROW;
      }
      Text.LABEL.left(g, name, x + SAMPLE + 5, y);
      if (full) {
        break;
      }
      sample(g, Painting.current().look().styleOf(entry.getKey(), entry.getValue()), x, y);
      x += needed + 16;
    }
    return y + ROW / 2;
  }

  private static void sample(Graphics2D g, Style style, double x, double y) {
    g.setColor(style.color());
    if (style.isArea()) {
      g.fill(new Rectangle2D.Double(x + 3, y - 6, SAMPLE - 4, 12));
    }
    if (style.stroke() != null) {
      g.setStroke(style.stroke());
      g.draw(new Line2D.Double(x, y, x + SAMPLE, y));
    }
    double radius = style.stroke() == null ? Math.max(style.radius(), 3.5) : style.radius();
    style.symbol().paint(g, style.color(), x + SAMPLE / 2.0, y, radius);
  }
}
