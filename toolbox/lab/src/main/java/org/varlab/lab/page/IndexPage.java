package org.varlab.lab.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** The page that lists the notebooks of one run. */
public final class IndexPage {
  private final Map<String, String> entries = new LinkedHashMap<>();
  private String typesetter = "";

  /** An index that lists its pages in the order of these names, whichever is added first. */
  public IndexPage(Collection<String> names) {
    names.forEach(name -> entries.put(name, ""));
  }

  /** Adds a notebook's title and opening paragraph. */
  public void add(NotebookPage page, boolean passed) {
    add(
        page,
        "<p class=\"files\">%s<a href=\"%s.ipynb\" download>Executed notebook</a></p>\n"
            .formatted(
                passed ? "" : "<strong class=\"failed\">A cell failed.</strong> ", fileOf(page)));
  }

  /** The same, for a page that has no notebook beside it. */
  void addAlone(NotebookPage page) {
    add(page, "");
  }

  private static String fileOf(NotebookPage page) {
    return URLEncoder.encode(page.name(), UTF_8).replace("+", "%20");
  }

  private void add(NotebookPage page, String files) {
    String entry =
        """
        <article>
        <h2><a href="%1$s.html">%2$s</a></h2>
        <p>%3$s</p>
        %4$s</article>
        """
            .formatted(fileOf(page), page.title(), page.opening(), files);
    if (entry.contains("class=\"tex")) {
      typesetter = page.typesetter();
    }
    entries.put(page.name(), entry);
  }

  /** The whole page. */
  public String html() {
    return Layout.page(
        "VarLab notebooks",
        "<main class=\"index prose\">\n<h1>VarLab notebooks</h1>\n"
            + String.join("", entries.values())
            + "</main>\n"
            + typesetter);
  }
}
