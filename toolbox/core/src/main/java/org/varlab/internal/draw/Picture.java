package org.varlab.internal.draw;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.varlab.BadInputException;

/** A title over a painting, at a size in the pixels of a page. Users get it as a figure. */
public record Picture(String title, int width, int height, Painter painter, Look look) {
  public static final int WIDTH = 760;
  public static final int HEIGHT = 400;
  private static final int TITLE_HEIGHT = 28;
  private static final int NARROWEST_PANEL = 180;
  private static final int LOWEST_PANEL = 120;
  private static final int FOOTNOTE_HEIGHT = 22;

  /** Paints panels, which take the letters in its place. */
  private interface Grid extends Painter {}

  public Picture(String title, int width, int height, Painter painter) {
    this(title, width, height, painter, Look.PLAIN);
  }

  /** Pictures in rows of {@code columns}, under one legend. */
  public static Picture panels(String title, int columns, Legend legend, List<Picture> panels) {
    if (panels.isEmpty() || columns < 1) {
      throw new BadInputException("Panels need at least one figure and one column.");
    }
    int across = Math.min(columns, panels.size());
    int rows = (panels.size() + across - 1) / across;
    int rowHeight = across == 1 ? 280 : across == 2 ? 330 : 290;
    Painter grid =
        (g, width, height) -> {
          // In one column of a page, panels that would be too narrow stand one above another.
          boolean stacks =
              width / across < NARROWEST_PANEL && height / panels.size() >= LOWEST_PANEL;
          int wide = stacks ? 1 : across;
          int high = stacks ? panels.size() : rows;
          for (int i = 0; i < panels.size(); i++) {
            int x = i % wide * (width / wide);
            int y = i / wide * (height / high);
            g.translate(x, y);
            panels.get(i).paintAsPanel(g, width / wide, height / high);
            g.translate(-x, -y);
          }
        };
    Grid whole = legend.above(grid)::paint;
    return new Picture(title, across == 1 ? WIDTH : 880, rows * rowHeight + 40, whole);
  }

  public Picture titled(String heading) {
    return new Picture(heading, width, height, painter, look);
  }

  public Picture sized(int across, int down) {
    return new Picture(title, across, down, painter, look);
  }

  public Picture changed(Look change) {
    return new Picture(title, width, height, painter, look.then(change));
  }

  /** A copy with a line of small print below it. */
  public Picture footnote(String words) {
    return new Picture(
        title,
        width,
        height + FOOTNOTE_HEIGHT,
        (g, across, down) -> {
          painter.paint(g, across, down - FOOTNOTE_HEIGHT);
          Text small = Text.SMALL.fitted(words, across - 20);
          small.left(g, small.cut(words, across - 20), 10, down - 11);
        },
        look);
  }

  public void paint(Graphics2D g, int width, int height) {
    paint(g, width, height, false);
  }

  /** Paints it as one of several, with its letter if the author wants them. */
  public void paintAsPanel(Graphics2D g, int width, int height) {
    paint(g, width, height, true);
  }

  private void paint(Graphics2D g, int width, int height, boolean isPanel) {
    Painting painting = Painting.current();
    if (!Painting.isUnderWay()) {
      painting.run(() -> paint(g, width, height, isPanel));
      return;
    }
    Picture outer = painting.picture;
    painting.picture = sized(width, height).changed(outer.look);
    double zoom = painting.look().scale() / outer.look.scale();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Color.WHITE);
    g.fill(new Rectangle2D.Double(0, 0, width, height));
    // Larger lettering is a smaller picture magnified, so that nothing comes to overlap.
    g.scale(zoom, zoom);
    int across = (int) (width / zoom);
    String heading = painting.worded(title);
    if (isPanel && !(painter instanceof Grid)) {
      painting.panels++;
      int index = outer.look.isLettered() ? painting.letters++ : 0;
      String letter = index < 26 ? Character.toString('a' + index) : "" + (index + 1);
      heading = outer.look.isLettered() ? "(" + letter + ") " + heading : heading;
    }
    int top = heading.isEmpty() ? 0 : TITLE_HEIGHT;
    Text style = Text.TITLE.fitted(heading, across - 20);
    style.left(g, style.cut(heading, across - 12), 10, 15);
    g.translate(0, top);
    painter.paint(g, across, (int) (height / zoom) - top);
    g.translate(0, -top);
    g.scale(1 / zoom, 1 / zoom);
    painting.picture = outer;
  }
}
