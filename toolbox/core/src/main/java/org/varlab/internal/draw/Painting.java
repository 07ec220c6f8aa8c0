package org.varlab.internal.draw;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.varlab.internal.markup.TableFormat;
import org.varlab.internal.markup.Words;

/**
 * The painting that is under way on this thread. It carries the author's {@link Look} down to every
 * letter and line, so that no painter has to pass it on, and it notes what was painted.
 */
public final class Painting {
  private static final ThreadLocal<Painting> CURRENT = new ThreadLocal<>();

  /** Every text, as it was before any change. */
  public final Set<String> words = new LinkedHashSet<>();

  /** The names of the series that are lines or points. */
  public final Set<String> series = new LinkedHashSet<>();

  /** In a survey, a chart for the author of each pair of axes. */
  public final List<XYChart> charts = new ArrayList<>();

  final Set<String> unwritable = new LinkedHashSet<>();
  final boolean isSurvey;

  /** The author's chart, which stands in for the picture's own axes, title and legend. */
  final @Nullable FrameChart host;

  /** The innermost picture, at its size and with all the changes that apply to it. */
  Picture picture = new Picture("", 0, 0, (g, width, height) -> {});

  Legend legend = Legend.NONE;
  int panels;
  int letters;
  private boolean hasEmptyAxes;

  Painting(boolean isSurvey, @Nullable FrameChart host) {
    this.isSurvey = isSurvey;
    this.host = host;
  }

  /** Paints a picture onto nothing, to learn what it holds. */
  public static Painting survey(Picture picture) {
    Typeface.require();
    Painting survey = new Painting(true, null);
    Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    try {
      survey.run(() -> picture.paint(g, picture.width(), picture.height()));
    } finally {
      g.dispose();
    }
    return survey;
  }

  /** Outside a painting, one that changes nothing and that nobody reads. */
  public static Painting current() {
    return isUnderWay() ? CURRENT.get() : new Painting(false, null);
  }

  static boolean isUnderWay() {
    return CURRENT.get() != null;
  }

  public boolean hasPanels() {
    return panels > 1;
  }

  public boolean hasEmptyAxes() {
    return hasEmptyAxes;
  }

  public void noteEmptyAxes() {
    hasEmptyAxes = true;
  }

  Look look() {
    return picture.look();
  }

  /** What to write for a text. */
  String worded(String text) {
    words.add(text);
    return look().words().getOrDefault(text, text);
  }

  void run(Runnable painter) {
    Painting outer = CURRENT.get();
    CURRENT.set(this);
    try {
      painter.run();
    } finally {
      CURRENT.set(outer);
    }
    if (!isSurvey && !unwritable.isEmpty()) {
      System.err.println(
          "Warning: no font on this computer has all the letters of \"%s\", so the figure shows boxes for them. Install a font for that script, such as Noto, and start again."
              .formatted(TableFormat.oneLine(Words.few(unwritable, 3))));
    }
  }
}
