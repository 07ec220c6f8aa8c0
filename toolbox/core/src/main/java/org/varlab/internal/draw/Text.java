package org.varlab.internal.draw;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;

/**
 * A style of lettering. Every {@code y} is the middle of the line. Letters are drawn as outlines,
 * as XChart draws its own, so that PNG and SVG look the same.
 */
public record Text(float size, boolean bold, Color color) {
  public static final Text TITLE = new Text(14, true, Theme.INK);
  public static final Text LABEL = new Text(12.5f, false, Theme.INK);
  public static final Text SMALL = new Text(11, false, Theme.MUTED);

  private static final float SMALLEST = 9;
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

  public Font font() {
    return font("");
  }

  /** This style's font for a text, which may have letters that only the system's fonts have. */
  public Font font(String text) {
    return Typeface.of(Painting.current().look().family(), bold, text).deriveFont(size);
  }

  public Text in(Color color) {
    return new Text(size, bold, color);
  }

  /** This style, made smaller if need be for {@code text} to fit. */
  public Text fitted(String text, double room) {
    double width = width(text);
    return width <= room
        ? this
        : new Text((float) Math.max(SMALLEST, size * room / width), bold, color);
  }

  /** The text, cut short with an ellipsis if it is wider than {@code room}. */
  public String cut(String text, double room) {
    String whole = Painting.current().worded(text);
    String shown = text;
    for (int end = Math.min(whole.length(), 200); end > 1 && width(shown) > room; end--) {
      shown = whole.substring(0, end - 1) + "…";
    }
    return shown;
  }

  public double width(String text) {
    return text.isEmpty() ? 0 : layout(text).getAdvance();
  }

  public void left(Graphics2D g, String text, double x, double y) {
    g.setColor(color);
    g.fill(outline(text, x, y));
  }

  public void centred(Graphics2D g, String text, double x, double y) {
    left(g, text, x - width(text) / 2, y);
  }

  public void right(Graphics2D g, String text, double x, double y) {
    left(g, text, x - width(text), y);
  }

  /** Centred on a point and turned clockwise about it. */
  public void turned(Graphics2D g, String text, double x, double y, double radians) {
    g.setColor(color);
    g.fill(
        AffineTransform.getRotateInstance(radians, x, y)
            .createTransformedShape(outline(text, x - width(text) / 2, y)));
  }

  /** As {@link #left}, with a white rim that keeps it legible over lines. */
  public void haloed(Graphics2D g, String text, double x, double y) {
    g.setColor(Color.WHITE);
    g.setStroke(Theme.solid(3));
    g.draw(outline(text, x, y));
    left(g, text, x, y);
  }

  private Shape outline(String text, double x, double y) {
    return layout(text).getOutline(AffineTransform.getTranslateInstance(x, y + 0.36 * size));
  }

  private TextLayout layout(String text) {
    String words = Painting.current().worded(text);
    return new TextLayout(words.isEmpty() ? " " : words, font(words), EXACT);
  }
}
