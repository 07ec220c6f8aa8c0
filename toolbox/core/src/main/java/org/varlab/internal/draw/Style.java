package org.varlab.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import org.jspecify.annotations.Nullable;

/**
 * How a series is drawn: by a line, by symbols, by both, or as a filled area.
 *
 * @param isSparse whether symbols stand only here and there along the line
 */
public record Style(
    Color color, @Nullable BasicStroke stroke, Symbol symbol, double radius, boolean isSparse) {
  public Style(Color color, @Nullable BasicStroke stroke, Symbol symbol, double radius) {
    this(color, stroke, symbol, radius, false);
  }

  /** The line of a series of many points, counted from 0. No two of 24 are alike, even in grey. */
  public static Style curve(int index) {
    int patterns = Theme.PATTERNS.size();
    return new Style(
        Theme.series(index),
        Theme.stroke(Theme.PATTERNS.get(index % patterns), 2),
        index < patterns ? Symbol.NONE : Symbol.ofSeries(index / patterns - 1),
        3.6,
        true);
  }

  /** The line of a series of few points, each of which is shown. */
  public static Style joined(int index) {
    String pattern = Theme.PATTERNS.get(index / 5 % Theme.PATTERNS.size());
    return new Style(Theme.series(index), Theme.stroke(pattern, 2), Symbol.ofSeries(index), 3);
  }

  public static Style line(Color color) {
    return line(color, 2);
  }

  public static Style line(Color color, double width) {
    return new Style(color, Theme.solid(width), Symbol.NONE, 0);
  }

  public static Style dashed(Color color) {
    return new Style(color, Theme.dashed(1.3), Symbol.NONE, 0);
  }

  public static Style points(Color color, Symbol symbol, double radius) {
    return new Style(color, null, symbol, radius);
  }

  /** The polygon through the series' points, filled. */
  public static Style area(Color color) {
    return new Style(color, null, Symbol.NONE, 0);
  }

  /** A point to notice, counted from 0. */
  public static Style mark(int index) {
    Symbol[] symbols = {Symbol.STAR, Symbol.DIAMOND, Symbol.SQUARE, Symbol.TRIANGLE, Symbol.WEDGE};
    Color[] colors = {Theme.RED, Color.WHITE, Theme.INDIGO, Theme.SKY, Theme.PINK, Theme.GREEN};
    return points(colors[index % colors.length], symbols[index % symbols.length], 5.5);
  }

  public Style with(Symbol symbol, double radius) {
    return new Style(color, stroke, symbol, radius);
  }

  public Style with(BasicStroke line) {
    return new Style(color, line, symbol, radius, isSparse);
  }

  /** Whether its points are ones to notice. */
  public boolean isMark() {
    return radius > 5;
  }

  public boolean isArea() {
    return stroke == null && symbol == Symbol.NONE;
  }
}
