package org.varlab.lab.kernel;

import com.google.gson.Gson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.varlab.internal.files.Resources;
import org.varlab.internal.markup.Html;

/**
 * An interaction where no kernel answers: its first result, and if its positions are few, a script
 * that moves through frames computed beforehand. The plain text is the same either way, so that
 * checks of saved outputs do not depend on the machine's speed.
 */
final class Flipbook {
  private static final int MOST_FRAMES = 25;
  private static final int MOST_CHARACTERS = 800_000;

  private Flipbook() {}

  /**
   * The output that stands for an interaction.
   *
   * @param first the result at its start
   * @param patience how long the other frames may take together
   */
  static Output of(Interaction interaction, List<Output> first, Duration patience) {
    String opening = html(first);
    List<String> frames = frames(interaction, opening, patience);
    String data =
        new Gson()
            .toJson(
                Map.of(
                    "frames",
                    frames,
                    "knobs",
                    interaction.knobs().stream()
                        .map(knob -> List.of(knob.kind(), knob.label(), knob.texts(), knob.start()))
                        .toList()));
    String html =
        """
        <div class="varlab-interact tex2jax_ignore mathjax_ignore"%s><p class="varlab-note">This is the result for %s. \
        To change that, run this cell in Jupyter with its widgets (jupyterlab_widgets) installed.</p>
        <div class="frame">%s</div></div>%s"""
            .formatted(
                frames.isEmpty() ? "" : " data-flipbook=\"" + Html.escape(data) + "\"",
                Html.escape(interaction.opening()),
                opening,
                frames.isEmpty()
                    ? ""
                    : "\n<script>" + Resources.text("org/varlab/lab/flipbook.js") + "</script>");
    String text =
        Stream.concat(
                Stream.of("[interact: " + interaction.opening() + "]"),
                first.stream().map(Output::text))
            .collect(Collectors.joining("\n\n"));
    return Output.of("text/html", html, text);
  }

  /** All frames, with the opening one left empty; or none, if they are too many, large or slow. */
  private static List<String> frames(Interaction interaction, String opening, Duration patience) {
    double count = interaction.count();
    if (patience.isZero()
        || count > MOST_FRAMES
        || count * opening.length() > 1.5 * MOST_CHARACTERS) {
      return List.of();
    }
    long began = System.nanoTime();
    long characters = 0;
    List<String> frames = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      List<Integer> position = interaction.position(number);
      frames.add(position.equals(interaction.start()) ? "" : html(interaction.at(position)));
      characters += frames.get(number).length();
      if (characters > MOST_CHARACTERS || System.nanoTime() - began > patience.toNanos()) {
        return List.of();
      }
    }
    return frames;
  }

  private static String html(List<Output> parts) {
    return parts.stream().map(Flipbook::html).collect(Collectors.joining("\n", "<div>", "</div>"));
  }

  private static String html(Output part) {
    Map<String, String> data = part.data();
    if (data.containsKey("text/html")) {
      return data.get("text/html");
    }
    if (data.containsKey("text/markdown")) {
      var tables = List.of(TablesExtension.create());
      return HtmlRenderer.builder()
          .extensions(tables)
          .build()
          .render(Parser.builder().extensions(tables).build().parse(data.get("text/markdown")));
    }
    if (data.containsKey("image/png")) {
      return "<img alt=\"%s\"%s src=\"data:image/png;base64,%s\">"
          .formatted(
              Html.escape(part.text()),
              part.width() == 0
                  ? ""
                  : " width=\"" + part.width() + "\" height=\"" + part.height() + "\"",
              Html.escape(data.get("image/png")));
    }
    return data.getOrDefault("image/svg+xml", "<pre>" + Html.escape(part.text()) + "</pre>");
  }
}
