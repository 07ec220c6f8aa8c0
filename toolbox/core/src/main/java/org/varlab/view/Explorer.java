package org.varlab.view;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.decision.WeightIntervals;
import org.varlab.internal.Lists;
import org.varlab.internal.draw.Axis;
import org.varlab.internal.draw.ColourBar;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.files.Resources;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.TableFormat;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.study.Sweep;
import org.varlab.study.WeightSensitivity;
import org.varlab.view.ExplorerChoices.Setting;

/**
 * The weight explorer: a picture of the front, over which a script moves a ring as sliders move and
 * as the rule and the normalisation are switched. Everything is worked out and formatted here; the
 * script only looks it up. Where scripts do not run, the picture stands alone.
 */
final class Explorer {
  private static final String TITLE = "Weight explorer";

  private final ExplorerChoices choices;
  private final List<String> objectives;
  private final List<Solution> solutions;

  private Explorer(ExplorerChoices choices) {
    this.choices = choices;
    this.objectives = choices.objectives();
    this.solutions = choices.solutions();
  }

  static View of(WeightIntervals weights) {
    return new Explorer(ExplorerChoices.of(weights)).view(WeightPlots.front(weights));
  }

  static View of(Sweep sweep) {
    return new Explorer(ExplorerChoices.of(sweep)).view("chosen in the sweep");
  }

  static View of(WeightSensitivity sensitivity) {
    return new Explorer(ExplorerChoices.of(sensitivity)).view("front");
  }

  private View view(String legend) {
    return view(ParetoPlot.of(objectives).front(legend, solutions));
  }

  private View view(ParetoPlot front) {
    Setting opening = choices.settings().get(0);
    String weights =
        choices.stops().get(choices.start()).stream()
            .map(w -> Digits.fixed(w, 2))
            .collect(Collectors.joining(", "));
    List<List<Point2D>> places = new ArrayList<>();
    Figure picture =
        picture(front.mark(opening.rule() + " at " + weights, choices.first()), places);
    String png = Base64.getEncoder().encodeToString(picture.png());
    String data =
        "{\"start\":%s,\"objectives\":%s,\"stops\":%s,\"settings\":%s,\"names\":%s,\"rows\":%s,\"places\":%s}"
            .formatted(
                choices.start(),
                strings(objectives),
                array(
                    choices.stops().stream()
                        .map(stop -> array(stop.stream().map(w -> Digits.fixed(w, 4)).toList()))
                        .toList()),
                array(choices.settings().stream().map(Explorer::json).toList()),
                strings(Labels.names(solutions)),
                array(rows()),
                array(places.stream().map(panel -> json(panel, picture)).toList()));
    String html =
        """
        <div class="varlab-explorer" data-explorer='%s' style="max-width:%spx">
        <div style="position:relative"><img alt="Weight explorer: the front" width="%2$s" style="display:block;margin:0;width:100%%;height:auto" src="data:image/png;base64,%s"></div>
        <p><small class="scale">%s</small></p></div>
        <script>%s</script>"""
            .formatted(
                data,
                picture.width(),
                png,
                TableFormat.escape(opening.footnote()),
                Resources.text("org/varlab/view/explorer.js"));
    return View.ofHtml("[" + TITLE + "]", html);
  }

  /** Painting the picture fills {@code places} with where each panel puts each solution. */
  private Figure picture(ParetoPlot front, List<List<Point2D>> places) {
    List<XyPlot> panels = new ArrayList<>();
    for (int x = 0; x < objectives.size(); x++) {
      for (int y = x + 1; y < objectives.size(); y++) {
        double[] xs = Quantities.of(objectives.get(x), solutions);
        double[] ys = Quantities.of(objectives.get(y), solutions);
        panels.add(
            front
                .plane(x, y)
                .over(
                    (g, frame) ->
                        places.add(
                            IntStream.range(0, xs.length)
                                .mapToObj(i -> frame.onPage(g, xs[i], ys[i]))
                                .toList())));
      }
    }
    return panels.size() == 1
        ? panels.get(0).title(TITLE)
        : Figure.panels(
            TITLE,
            3,
            panels.get(0).legend(),
            panels.stream().map(p -> p.legend(Legend.NONE)).toList());
  }

  /**
   * For each objective and control: its heading, its text in each solution, and its bar's length.
   */
  private List<String> rows() {
    List<String> rows = new ArrayList<>();
    for (String name : Lists.join(objectives, Labels.controls(solutions))) {
      double[] values = Quantities.of(name, solutions);
      DoubleFunction<String> digits =
          objectives.contains(name) ? Digits.forAll(values) : Digits.forSettings(values);
      // Bars follow the digits shown, so that a solver's round-off is not stretched into one.
      Arrays.setAll(
          values,
          i ->
              Double.isFinite(values[i]) ? Double.parseDouble(digits.apply(values[i])) : values[i]);
      Axis range = ColourBar.of("", values).axis();
      List<String> texts = new ArrayList<>();
      List<String> bars = new ArrayList<>();
      for (double value : values) {
        texts.add(Double.isNaN(value) ? "" : digits.apply(value));
        bars.add(Long.toString(Math.round(100 * range.share(value))));
      }
      rows.add(array(List.of(string(Labels.of(name, solutions)), strings(texts), array(bars))));
    }
    return rows;
  }

  /** Its choices are pairs: the stop at which a stretch starts, and what is chosen along it. */
  private static String json(Setting setting) {
    List<Integer> chosen = setting.chosen();
    List<String> stretches =
        IntStream.range(0, chosen.size())
            .filter(stop -> stop == 0 || !chosen.get(stop).equals(chosen.get(stop - 1)))
            .mapToObj(stop -> "[" + stop + "," + chosen.get(stop) + "]")
            .toList();
    return array(
        List.of(
            string(setting.rule()),
            string(setting.normalization()),
            string(setting.footnote()),
            array(stretches)));
  }

  /** In percent of the picture, so that they hold at any size. */
  private static String json(List<Point2D> points, Figure picture) {
    return array(
        points.stream()
            .map(
                p ->
                    array(
                        List.of(
                            percent(p.getX(), picture.width()),
                            percent(p.getY(), picture.height()))))
            .toList());
  }

  private static String percent(double part, int whole) {
    return Double.isFinite(part) ? Digits.fixed(100 * part / whole, 2) : "null";
  }

  private static String array(List<String> items) {
    return "[" + String.join(",", items) + "]";
  }

  private static String strings(List<String> texts) {
    return array(texts.stream().map(Explorer::string).toList());
  }

  /** JSON with no sign that means anything to HTML. */
  private static String string(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c >= ' ' && c < 127 && "\"'\\<>&$".indexOf(c) < 0
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "\\u%04x", c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
