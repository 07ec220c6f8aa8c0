package org.varlab.lab.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.varlab.internal.markup.Html.escape;

import java.io.IOException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.files.Resources;
import org.varlab.lab.notebook.CellOutput;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;

/** An executed notebook as one HTML file that needs no network. */
public final class NotebookPage {
  private static final Pattern SIBLING =
      Pattern.compile("(?:[^:]*/)?([^/:]+)\\.(?:ipynb|md)(#.*)?");

  private final String name;
  private final Path folder;
  private final @Nullable Path out;
  private final boolean isSolved;
  private final Set<String> siblings;
  private final MarkdownRenderer prose = new MarkdownRenderer(this::link);
  private final String body;

  /**
   * Renders a notebook.
   *
   * @param name the page's file name, without {@code .html}
   * @param folder where the notebook's relative links and pictures start
   * @param out where the page will be; null if it goes elsewhere, where only its siblings will be
   * @param siblings the names of the pages that will be beside it
   */
  public NotebookPage(
      Notebook notebook, String name, Path folder, @Nullable Path out, Set<String> siblings) {
    this.name = name;
    this.folder = folder;
    this.out = out;
    this.siblings = siblings;
    this.isSolved = Handout.hasSolutions(notebook);
    this.body = notebook.cells().stream().map(this::cell).collect(Collectors.joining());
  }

  /** The whole page. */
  public String html() {
    return Layout.page(
        MarkdownRenderer.withoutTags(title()),
        contents() + "<main>\n" + body + "</main>\n" + typesetter());
  }

  /** The same as slides, which a script deals out. */
  String slides() {
    return Layout.page(
        MarkdownRenderer.withoutTags(title()),
        "<style>\n%s</style>\n<main>\n%s</main>\n%s<script>\n%s</script>\n"
            .formatted(
                Resources.text("org/varlab/lab/slides.css"),
                body,
                typesetter(),
                Resources.text("org/varlab/lab/slides.js")));
  }

  /** Whether some Markdown was nested too deeply, so that a note stands in its place. */
  public boolean hasTooDeepCell() {
    return prose.hasTooDeepCell();
  }

  String name() {
    return name;
  }

  /** The first top-level heading, as HTML. */
  String title() {
    return prose.sections().stream()
        .filter(section -> section.level() == 1)
        .map(MarkdownRenderer.Section::html)
        .findFirst()
        .orElse(escape(name));
  }

  String opening() {
    return prose.opening();
  }

  String typesetter() {
    return prose.typesetter();
  }

  private String contents() {
    String entries =
        prose.sections().stream()
            .filter(section -> section.level() == 2 || section.level() == 3)
            .map(
                s ->
                    "<a class=\"h"
                        + s.level()
                        + "\" href=\"#"
                        + s.id()
                        + "\">"
                        + s.html()
                        + "</a>\n")
            .collect(Collectors.joining());
    return "<nav aria-label=\"Contents\">\n<a class=\"home\" href=\"index.html\">VarLab</a>\n"
        + entries
        + "</nav>\n";
  }

  private String cell(NotebookCell cell) {
    UnaryOperator<String> pictures = address -> picture(cell, address);
    if (cell.isMarkdown()) {
      return "<section class=\"prose\">\n" + prose.html(cell.source(), pictures) + "</section>\n";
    }
    if (!cell.isCode() || cell.source().isBlank()) {
      return "";
    }
    // A slide leaves out the code of a cell that only draws.
    boolean onlyDraws = cell.source().matches("(?s)\\s*(Plots\\.|Diagram\\.|interact\\().*");
    return "<section class=\"cell"
        + (onlyDraws ? " figure" : "")
        + "\">\n<pre class=\"source\"><code>"
        + JavaHighlighter.html(cell.source())
        + "</code></pre>\n"
        + cell.outputs().stream()
            .map(output -> "<div class=\"output\">" + output(output, pictures) + "</div>\n")
            .collect(Collectors.joining())
        + "</section>\n";
  }

  private String output(CellOutput output, UnaryOperator<String> pictures) {
    if (!output.data("text/html").isEmpty()) {
      return output.data("text/html");
    }
    if (!output.data("text/markdown").isEmpty()) {
      return "<div class=\"prose\">"
          + prose.html(output.data("text/markdown"), pictures)
          + "</div>";
    }
    for (String type : List.of("image/png", "image/jpeg", "image/svg+xml")) {
      String data = output.data(type);
      if (!data.isEmpty()) {
        String uri =
            type.endsWith("xml")
                ? dataUri(type, data.getBytes(UTF_8))
                : "data:" + type + ";base64," + escape(data);
        String width = output.imageWidth();
        return "<img alt=\""
            + escape(output.text())
            + (width.isEmpty() ? "" : "\" width=\"" + escape(width))
            + "\" src=\""
            + uri
            + "\">";
      }
    }
    String style = output.isError() ? "error" : output.streamName();
    return "<pre class=\"" + escape(style) + "\">" + escape(output.text()) + "</pre>";
  }

  /**
   * Leads to another notebook's page if there is one, and else to the file beside the source, but
   * never from a page without solutions to one with them.
   */
  private String link(String address) {
    Matcher sibling = SIBLING.matcher(address);
    if (sibling.matches() && out != null && !isSolved && isSolvedLesson(address)) {
      return "";
    }
    if (sibling.matches()
        && (siblings.contains(sibling.group(1))
            || (out != null && Files.exists(out.resolve(sibling.group(1) + ".html"))))) {
      return sibling.group(1) + ".html" + (sibling.group(2) == null ? "" : sibling.group(2));
    }
    if (address.isEmpty() || address.matches("[#/].*|\\w+:.*")) {
      return address;
    }
    if (out == null) {
      return "";
    }
    Path from = out.toAbsolutePath().normalize();
    String way =
        from.getRoot().equals(folder.getRoot())
            ? from.relativize(folder).toString().replace('\\', '/')
            : folder.toUri().toString();
    return way.isEmpty() ? address : way + "/" + address;
  }

  private boolean isSolvedLesson(String address) {
    try {
      Path file = folder.resolve(address.replaceFirst("#.*", "").replace("%20", " "));
      return file.toString().endsWith(".ipynb") && Handout.hasSolutions(Notebook.read(file));
    } catch (IOException | BadInputException | InvalidPathException noLesson) {
      return false;
    }
  }

  private String picture(NotebookCell cell, String address) {
    if (address.startsWith("attachment:")) {
      return cell.attachment(address.substring("attachment:".length())).orElse(address);
    }
    String type = URLConnection.guessContentTypeFromName(address);
    if (type == null || !type.startsWith("image/")) {
      return address;
    }
    try {
      return dataUri(type, Files.readAllBytes(folder.resolve(address.replace("%20", " "))));
    } catch (IOException | InvalidPathException e) {
      // Not a file here: the browser shows it or its alternative text, as Jupyter would.
      return address;
    }
  }

  private static String dataUri(String type, byte[] content) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
  }
}
