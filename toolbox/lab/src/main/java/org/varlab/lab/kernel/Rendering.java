package org.varlab.lab.kernel;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import io.github.spencerpark.jupyter.kernel.display.common.Image;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varlab.course.Feedback;
import org.varlab.internal.markup.Html;
import org.varlab.view.Figure;
import org.varlab.view.View;
import org.varlab.view.Views;

/** Turns a value into the outputs that show it. */
final class Rendering {
  private static final int MOST_CHARACTERS = 20_000;
  private static final List<String> TYPES =
      List.of("text/plain", "text/html", "text/markdown", "image/png", "image/svg+xml");

  private Rendering() {}

  /** At least one output, each with a plain-text form. */
  static List<Output> of(@Nullable Object value) {
    if (value instanceof Output output) {
      return List.of(output);
    }
    if (value instanceof Feedback feedback) {
      return List.of(of(feedback));
    }
    if (value instanceof DisplayData bundle) {
      return List.of(of(bundle));
    }
    if (value instanceof RenderedImage) {
      Renderer renderer = new Renderer();
      Image.registerAll(renderer);
      DisplayData picture = renderer.render(value);
      picture.putText("[image]");
      return List.of(of(picture));
    }
    List<View> views = value == null ? List.of() : Views.of(value);
    return views.isEmpty()
        ? List.of(Output.text(plain(value)))
        : views.stream().map(Rendering::of).toList();
  }

  /** An error that stands in the place of a result. */
  static Output error(CellError error) {
    String text = String.join("\n", error.lines());
    String html =
        "<pre class=\"error\" style=\"padding:0.3em 0.8em;border-left:4px solid #d55e00;white-space:pre-wrap\">";
    return Output.of("text/html", html + Html.escape(text) + "</pre>", text);
  }

  private static Output of(View view) {
    Map<String, String> data = new HashMap<>(Map.of("text/plain", view.text()));
    view.html().ifPresent(html -> data.put("text/html", html));
    view.figure()
        .ifPresent(f -> data.put("image/png", Base64.getEncoder().encodeToString(f.png())));
    return new Output(data, view.figure().map(Figure::width).orElse(0));
  }

  private static Output of(Feedback feedback) {
    String html =
        "<p style=\"padding:0.3em 0.8em;margin:0.3em 0;border-left:4px solid %s\">%s</p>"
            .formatted(
                feedback.isCorrect() ? "#009e73" : "#e69f00",
                Html.escape(feedback.toString()).replaceFirst("[^.]*\\.", "<b>$0</b>"));
    return Output.of("text/html", html, feedback.toString());
  }

  private static Output of(DisplayData bundle) {
    Map<String, String> data = new HashMap<>(Map.of("text/plain", ""));
    for (String type : TYPES) {
      if (bundle.getData(MIMEType.parse(type)) instanceof String content) {
        data.put(type, content);
      }
    }
    return new Output(data, 0);
  }

  /** As {@code toString}, but an array shows its elements. */
  private static String plain(@Nullable Object value) {
    String wrapped = Arrays.deepToString(new Object[] {value});
    String text = wrapped.substring(1, wrapped.length() - 1);
    return text.length() <= MOST_CHARACTERS
        ? text
        : text.substring(0, MOST_CHARACTERS) + "… (" + text.length() + " characters in all)";
  }
}
