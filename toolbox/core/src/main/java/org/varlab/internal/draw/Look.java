package org.varlab.internal.draw;

import java.awt.BasicStroke;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an author has changed in a picture. A null stands for no change.
 *
 * @param zoom how much larger than usual the lettering is
 * @param words the text to write in place of a text
 * @param strokes by the name of a series
 * @param isLettered whether its panels are headed (a), (b) and so on
 */
public record Look(
    @Nullable String family,
    @Nullable Double zoom,
    @Nullable String xTitle,
    @Nullable String yTitle,
    Map<String, String> words,
    Map<String, BasicStroke> strokes,
    boolean isLettered) {
  public static final Look PLAIN = ofWords(Map.of());

  public static Look ofFont(@Nullable String family, @Nullable Double zoom) {
    return new Look(family, zoom, null, null, Map.of(), Map.of(), false);
  }

  public static Look ofAxes(@Nullable String xTitle, @Nullable String yTitle) {
    return new Look(null, null, xTitle, yTitle, Map.of(), Map.of(), false);
  }

  public static Look ofWords(Map<String, String> words) {
    return new Look(null, null, null, null, words, Map.of(), false);
  }

  public static Look ofStroke(String series, BasicStroke stroke) {
    return new Look(null, null, null, null, Map.of(), Map.of(series, stroke), false);
  }

  public static Look ofLetters() {
    return new Look(null, null, null, null, Map.of(), Map.of(), true);
  }

  /** Both changes, of which the later one wins. */
  public Look then(Look later) {
    return new Look(
        later.family != null ? later.family : family,
        later.zoom != null ? later.zoom : zoom,
        later.xTitle != null ? later.xTitle : xTitle,
        later.yTitle != null ? later.yTitle : yTitle,
        merged(words, later.words),
        merged(strokes, later.strokes),
        isLettered || later.isLettered);
  }

  double scale() {
    return zoom == null ? 1 : zoom;
  }

  /** A series' style, with the author's line if there is one. */
  Style styleOf(String series, Style usual) {
    BasicStroke own = strokes.get(series);
    return own == null || usual.isArea() ? usual : usual.with(own);
  }

  private static <V> Map<String, V> merged(Map<String, V> first, Map<String, V> second) {
    Map<String, V> both = new HashMap<>(first);
    both.putAll(second);
    return both;
  }
}
