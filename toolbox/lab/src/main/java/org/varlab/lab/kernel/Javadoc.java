package org.varlab.lab.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Javadoc comments as the plain text that Jupyter's tooltip shows. */
final class Javadoc {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\{@code(.*?)}</pre>");
  private static final int INDENT = 2;

  private Javadoc() {}

  static String plainText(String comment) {
    List<String> parts = new ArrayList<>();
    Matcher example = EXAMPLE.matcher(comment);
    int done = 0;
    while (example.find()) {
      parts.add(prose(comment.substring(done, example.start())));
      parts.add(example.group(1).stripIndent().strip().indent(INDENT).stripTrailing());
      done = example.end();
    }
    parts.add(prose(comment.substring(done)));
    parts.removeIf(String::isBlank);
    return String.join("\n\n", parts).indent(INDENT).replaceAll("(?m) +$", "").stripTrailing();
  }

  /** What a comment says of one parameter or record component. */
  static Optional<String> parameter(String comment, String name) {
    Matcher tag = Pattern.compile("(?s)@param " + name + " (.*?)(?=\n\\s*@|$)").matcher(comment);
    return tag.find() ? Optional.of(tag.group(1)) : Optional.empty();
  }

  private static String prose(String javadoc) {
    return javadoc
        .replaceAll("\\{@(?:code|link|linkplain|literal|value)\\s+#?([^}]*)}", "$1")
        .replaceAll("(?<=\\w)#(?=[a-z])", ".")
        .replaceAll("</?(?:p|ul|ol|em|i|b)>", "")
        .replace("<li>", "- ")
        .replaceAll("@param (\\w+)", "$1:")
        .replaceAll("@throws (\\w+)", "Throws $1")
        .replace("@return", "Returns")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replaceAll("(?m)^ ", "")
        .strip();
  }
}
