package org.varlab.lab.page;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.files.Resources;
import org.varlab.internal.markup.Html;

/** Keeps a page's TeX out of Markdown's way, and embeds KaTeX to typeset it. */
final class Formulae {
  private static final char OPEN = '\uE000';
  private static final char CLOSE = '\uE001';
  private static final Pattern MARKER = Pattern.compile(OPEN + "(\\d+)" + CLOSE);

  /** As in Pandoc, "$5 or $6" is no formula: its dollars must hug their contents. */
  private static final Pattern CODE_OR_TEX =
      Pattern.compile(
          "(?s)(?<ticks>`++|~{3,}+).*?\\k<ticks>|\\\\\\$"
              + "|\\$\\$(?<display>.+?)\\$\\$"
              + "|(?<environment>\\\\begin\\{(?<name>[a-z]+\\*?)}.*?\\\\end\\{\\k<name>})"
              + "|\\$(?<inline>[^\\s$`][^$`]*?)(?<![\\s\\\\])\\$(?!\\d)");

  private static final Pattern FONT_FILES = Pattern.compile("src:url\\((fonts/[^)]+)\\)[^}]*");

  private record Formula(String tex, boolean display) {}

  private final List<Formula> found = new ArrayList<>();

  /** Replaces each formula with a marker that Markdown leaves alone. */
  String hide(String markdown) {
    Matcher matcher = CODE_OR_TEX.matcher(markdown);
    StringBuilder hidden = new StringBuilder();
    while (matcher.find()) {
      for (String kind : List.of("display", "environment", "inline")) {
        String tex = matcher.group(kind);
        if (tex != null && !(kind.equals("inline") && tex.contains("\n\n"))) {
          matcher.appendReplacement(hidden, "" + OPEN + found.size() + CLOSE);
          found.add(new Formula(tex, !kind.equals("inline")));
        }
      }
    }
    return matcher.appendTail(hidden).toString();
  }

  /** Replaces each marker with an element that holds its TeX, legible even without scripts. */
  String restore(String html) {
    return MARKER
        .matcher(html)
        .replaceAll(
            marker -> {
              Formula formula = found.get(Integer.parseInt(marker.group(1)));
              return Matcher.quoteReplacement(
                  "<span class=\""
                      + (formula.display() ? "tex display" : "tex")
                      + "\">"
                      + Html.escape(formula.tex())
                      + "</span>");
            });
  }

  /** The style, fonts and script that typeset the page; nothing for a page with no formula. */
  String typesetter() {
    if (found.isEmpty()) {
      return "";
    }
    String katex = Resources.text("org/varlab/lab/katex.txt").strip();
    String css =
        FONT_FILES
            .matcher(Resources.text(katex + "dist/katex.min.css"))
            .replaceAll(font -> "src:url(" + dataUri(katex + "dist/" + font.group(1)) + ")");
    return "<!-- KaTeX\n"
        + Resources.text(katex + "LICENSE")
        + "-->\n<style>"
        + css
        + "</style>\n<script>"
        + Resources.text(katex + "dist/katex.min.js")
        + "</script>\n<script>"
        + Resources.text("org/varlab/lab/typeset.js")
        + "</script>\n";
  }

  private static String dataUri(String font) {
    return "data:font/woff2;base64," + Base64.getEncoder().encodeToString(Resources.bytes(font));
  }
}
