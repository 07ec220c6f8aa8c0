package org.varlab.internal.draw;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.varlab.internal.markup.Digits;

/**
 * A heat map: a coloured cell for each value, with its figure where there is room for that.
 *
 * @param values for each cell of y, from the bottom, the value at each cell of x; NaN for none
 */
public record CellMap(Frame.Names x, Frame.Names y, List<double[]> values, ColourBar bar)
    implements Painter {
  public static CellMap of(String valueTitle, Frame.Names x, Frame.Names y, List<double[]> values) {
    return new CellMap(x, y, values, ColourBar.of(valueTitle, all(values)));
  }

  /** With its key beside it. */
  public Painter withKey() {
    return bar.beside(this);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    Frame frame = Frame.paintCells(g, width, height, x, y);
    DoubleFunction<String> digits = Digits.forAll(all(values));
    Map<Rectangle2D, Double> cells = new LinkedHashMap<>();
    // Small cells overlap a little, which hides their seams.
    double gap = frame.y(0) - frame.y(1) > 12 && frame.x(1) - frame.x(0) > 12 ? 0.5 : -0.2;
    for (int row = 0; row < values.size(); row++) {
      for (int column = 0; column < values.get(row).length; column++) {
        Rectangle2D cell = new Rectangle2D.Double();
        cell.setFrameFromDiagonal(
            frame.x(column - 0.5) + gap,
            frame.y(row - 0.5) - gap,
            frame.x(column + 0.5) - gap,
            frame.y(row + 0.5) + gap);
        g.setColor(bar.of(values.get(row)[column]));
        g.fill(cell.createIntersection(frame.area()));
        cells.put(cell, values.get(row)[column]);
      }
    }
    if (cells.entrySet().stream()
        .allMatch(
            cell ->
                cell.getKey().getHeight() > 12
                    && Text.SMALL.width(digits.apply(cell.getValue()))
                        < cell.getKey().getWidth() - 2)) {
      cells.forEach(
          (cell, value) ->
              Text.SMALL
                  .in(Theme.inkOn(bar.of(value)))
                  .centred(g, digits.apply(value), cell.getCenterX(), cell.getCenterY()));
    }
  }

  private static double[] all(List<double[]> values) {
    return values.stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
