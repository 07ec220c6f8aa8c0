package org.varlab.lab.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The page that lists the notebooks of one run. */
public final class IndexPage {
  private final StringBuilder entries = new StringBuilder();
  private String typesetter = "";

  /** Adds a notebook's title and opening paragraph. */
  public void add(NotebookPage page, boolean passed) {
    String file = URLEncoder.encode(page.name(), UTF_8).replace("+", "%20");
    String entry =
        """
        <article>
        <h2><a href="%1$s.html">%2$s</a></h2>
        <p>%3$s</p>
        <p class="files">%4$s<a href="%1$s.ipynb" download>Executed notebook</a></p>
        </article>
        """
            .formatted(
                file,
                page.title(),
                page.opening(),
                passed ? "" : "<strong class=\"failed\">A cell failed.</strong> ");
    if (entry.contains("class=\"tex")) {
      typesetter = page.typesetter();
    }
    entries.append(entry);
  }

  /** The whole page. */
  public String html() {
    return Layout.page(
        "VarLab notebooks",
        "<main class=\"index prose\">\n<h1>VarLab notebooks</h1>\n"
            + entries
            + "</main>\n"
            + typesetter);
  }
}
