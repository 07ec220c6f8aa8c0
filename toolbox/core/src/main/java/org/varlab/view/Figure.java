package org.varlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.varlab.BadInputException;

/**
 * A picture in VarLab's theme. It shows inline when it ends a cell, and {@link Export} writes it to
 * a file. Immutable: each setting returns a copy.
 */
public class Figure {
  /** Draws what lies below the title, from (0, 0), in the pixels of a notebook's page. */
  @FunctionalInterface
  interface Painter {
    void paint(Graphics2D g, int width, int height);
  }

  static final int WIDTH = 760;
  static final int HEIGHT = 400;

  private static final int TITLE_HEIGHT = 28;
  private static final int FOOTNOTE_HEIGHT = 22;

  private final String title;
  private final int width;
  private final int height;
  private final Painter painter;

  Figure(String title, int width, int height, Painter painter) {
    this.title = title;
    this.width = width;
    this.height = height;
    this.painter = painter;
  }

  Figure(String title, Figure picture) {
    this(title, picture.width, picture.height, picture.painter);
  }

  /** Figures in rows of {@code columns}, under one legend. */
  static Figure panels(String title, int columns, Legend legend, List<? extends Figure> panels) {
    if (panels.isEmpty() || columns < 1) {
      throw new BadInputException("Panels need at least one figure and one column.");
    }
    int across = Math.min(columns, panels.size());
    int rows = (panels.size() + across - 1) / across;
    int rowHeight = across == 1 ? 280 : across == 2 ? 330 : 290;
    Painter grid =
        (g, width, height) -> {
          for (int i = 0; i < panels.size(); i++) {
            int x = i % across * (width / across);
            int y = i / across * (height / rows);
            g.translate(x, y);
            panels.get(i).paint(g, width / across, height / rows);
            g.translate(-x, -y);
          }
        };
    return new Figure(title, across == 1 ? WIDTH : 880, rows * rowHeight + 40, legend.above(grid));
  }

  /** A copy with another title; an empty one leaves more room for the picture. */
  public Figure title(String title) {
    return new Figure(title, width, height, painter);
  }

  /** The heading, which also serves as the picture's alternative text. */
  public final String title() {
    return title;
  }

  /** A copy of another size, in the pixels of a page: 96 to the inch. Text keeps its size. */
  public final Figure size(int width, int height) {
    if (Math.min(width, height) < 200 || Math.max(width, height) > 3000) {
      throw new BadInputException(
          "A figure's sides must be from 200 to 3000 pixels, not " + width + " by " + height + ".");
    }
    return new Figure(title, width, height, painter);
  }

  /** The width at which to show it, in the pixels of a page. */
  public final int width() {
    return width;
  }

  /** The height at which to show it, in the pixels of a page. */
  public final int height() {
    return height;
  }

  /** A small PNG for screens, with two dots to each pixel of {@link #width()}. */
  public final byte[] png() {
    return Images.compactPng(this);
  }

  /** A scalable picture whose text is outlined, so that it needs no fonts. */
  public final String svg() {
    return Images.svg(this);
  }

  /** A copy with a line of small print below it. */
  final Figure footnote(String words) {
    return new Figure(
        title,
        width,
        height + FOOTNOTE_HEIGHT,
        (g, across, down) -> {
          painter.paint(g, across, down - FOOTNOTE_HEIGHT);
          Text small = Text.SMALL.fitted(words, across - 20);
          small.left(g, small.cut(words, across - 20), 10, down - 11);
        });
  }

  final void paint(Graphics2D g, int width, int height) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Color.WHITE);
    g.fill(new Rectangle2D.Double(0, 0, width, height));
    int top = title.isEmpty() ? 0 : TITLE_HEIGHT;
    Text.TITLE.fitted(title, width - 20).left(g, title, 10, 15);
    g.translate(0, top);
    painter.paint(g, width, height - top);
    g.translate(0, -top);
  }

  @Override
  public final String toString() {
    return title.isEmpty() ? "[figure]" : "[figure: " + title + "]";
  }
}
