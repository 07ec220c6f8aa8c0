package org.varlab.view;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.varlab.BadInputException;
import org.varlab.internal.draw.Images;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Look;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Painting;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.draw.Typeface;
import org.varlab.internal.markup.Words;

/**
 * A picture in VarLab's theme. It shows inline when it ends a cell, and {@link Export} writes it to
 * a file. Immutable: each setting returns a copy.
 */
public class Figure {
  final Picture picture;

  Figure(Picture picture) {
    this.picture = picture;
  }

  Figure(String title, int width, int height, Painter painter) {
    this(new Picture(title, width, height, painter));
  }

  /** Figures in rows of {@code columns}, under one legend. */
  static Figure panels(String title, int columns, Legend legend, List<? extends Figure> panels) {
    return new Figure(
        Picture.panels(title, columns, legend, panels.stream().map(f -> f.picture).toList()));
  }

  /**
   * An XChart chart as a figure, to join it with others in {@link Plots#panels}. Later changes to
   * the chart show in it.
   *
   * @since 1.2.0
   */
  public static Figure of(Chart<?, ?> chart) {
    return new Figure("", chart.getWidth(), chart.getHeight(), chart::paint);
  }

  /**
   * A copy with another title on the x axis, in every panel.
   *
   * @throws BadInputException if it has no such axis; {@link #relabel} changes any text
   * @since 1.2.0
   */
  public Figure xTitle(String title) {
    var unused = charts();
    return changed(Look.ofAxes(title, null));
  }

  /**
   * The same for the y axis.
   *
   * @since 1.2.0
   */
  public Figure yTitle(String title) {
    var unused = charts();
    return changed(Look.ofAxes(null, title));
  }

  /**
   * A copy with other words in place of one whole text: a legend's entry, a panel's heading, or the
   * title of any axis or colour bar.
   *
   * @throws BadInputException if it has no such text
   * @since 1.2.0
   */
  public final Figure relabel(String text, String replacement) {
    requireAmong(
        "text",
        text,
        Painting.survey(picture).words.stream()
            .filter(w -> w.equals(text) || (w.matches(".*\\p{L}.*") && !w.endsWith("…")))
            .toList());
    return changed(Look.ofWords(Map.of(text, replacement)));
  }

  /**
   * A copy lettered in a font of this computer, such as "Times New Roman" or Java's own "Serif".
   *
   * @throws BadInputException if there is no such font
   * @since 1.2.0
   */
  public final Figure font(String family) {
    requireAmong("font", family, Typeface.families());
    return changed(Look.ofFont(family, null));
  }

  /**
   * A copy whose axis titles have this size in points; the usual is 9.4. All other text, the lines
   * and the symbols keep their proportion to it.
   *
   * @throws BadInputException unless it is from 4 to 24
   * @since 1.2.0
   */
  public final Figure fontSize(double points) {
    if (!(points >= 4 && points <= 24)) {
      throw new BadInputException("A font's size must be from 4 to 24 points, not " + points + ".");
    }
    return changed(Look.ofFont(null, points * 96 / 72 / Text.LABEL.size()));
  }

  /**
   * A copy with another line for one series, in every panel. A series with no name is "".
   *
   * @param pattern "solid", "dashed", "dotted" or "dash-dot"
   * @param width in pixels; the usual is 2
   * @throws BadInputException if it has no such series, or unless the width is above 0 and at most
   *     20
   * @since 1.2.0
   */
  public final Figure lineStyle(String series, String pattern, double width) {
    if (!(width > 0 && width <= 20)) {
      throw new BadInputException(
          "A line's width must be above 0 and at most 20, not " + width + ".");
    }
    requireAmong("series", series, Painting.survey(picture).series);
    return changed(Look.ofStroke(series, Theme.stroke(pattern, width)));
  }

  /**
   * A copy whose panels are headed (a), (b) and so on. A figure of one panel is headed (a).
   *
   * @since 1.2.0
   */
  public final Figure lettered() {
    return Painting.survey(picture).hasPanels()
        ? changed(Look.ofLetters())
        : title("(a) " + title());
  }

  /**
   * A new XChart chart of this plot, to be styled by XChart's own calls. Its series have the names
   * of the legend. It shows inline and is exported like a figure, with any bars, levels and labels.
   *
   * @throws BadInputException unless the figure has exactly one pair of axes
   * @since 1.2.0
   */
  public final XYChart chart() {
    List<XYChart> charts = charts();
    if (charts.size() > 1) {
      throw new BadInputException(
          "This figure has "
              + charts.size()
              + " panels. Use charts(), which gives a chart for each.");
    }
    return charts.get(0);
  }

  /**
   * A {@linkplain #chart chart} for each panel.
   *
   * @throws BadInputException if it has no x and y axes
   * @since 1.2.0
   */
  public final List<XYChart> charts() {
    List<XYChart> charts = Painting.survey(picture).charts;
    if (charts.isEmpty()) {
      throw new BadInputException(
          "This figure has no x and y axes of VarLab's. Change its texts with relabel(text, replacement), or draw a front of three objectives pairwise().");
    }
    return List.copyOf(charts);
  }

  private Figure changed(Look change) {
    return new Figure(picture.changed(change));
  }

  private static void requireAmong(String kind, String name, Collection<String> known) {
    if (!known.contains(name)) {
      throw new BadInputException(
          "There is no %s \"%s\" here.%s"
              .formatted(
                  kind,
                  name,
                  known.isEmpty()
                      ? ""
                      : " Choose from: "
                          + Words.few(known.stream().map(k -> '"' + k + '"').toList(), 40)
                          + "."));
    }
  }

  /** A copy with another title; an empty one leaves more room for the picture. */
  public Figure title(String title) {
    return new Figure(picture.titled(title));
  }

  /** The heading, which also serves as the picture's alternative text. */
  public final String title() {
    return picture.title();
  }

  /**
   * A copy of another size, in the pixels of a page: 96 to the inch. Text keeps its size.
   *
   * @throws BadInputException unless both sides are from 200 to 3000
   */
  public final Figure size(int width, int height) {
    if (Math.min(width, height) < 200 || Math.max(width, height) > 3000) {
      throw new BadInputException(
          "A figure's sides must be from 200 to 3000 pixels, not " + width + " by " + height + ".");
    }
    return new Figure(picture.sized(width, height));
  }

  /** The width at which to show it, in the pixels of a page. */
  public final int width() {
    return picture.width();
  }

  /** The height at which to show it, in the pixels of a page. */
  public final int height() {
    return picture.height();
  }

  /** A small PNG for screens, with two dots to each pixel of {@link #width()}. */
  public final byte[] png() {
    return Images.compactPng(picture);
  }

  /** A scalable picture whose text is outlined, so that it needs no fonts. */
  public final String svg() {
    return Images.svg(picture);
  }

  /** A copy with a line of small print below it. */
  final Figure footnote(String words) {
    return new Figure(picture.footnote(words));
  }

  @Override
  public final String toString() {
    return title().isEmpty() ? "[figure]" : "[figure: " + title() + "]";
  }
}
