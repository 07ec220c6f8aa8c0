package org.varlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Relative links in the manual and the notebooks lead to a file, and to a heading in it. */
class ManualLinksTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern LINK =
      Pattern.compile("(?:]\\(|<img src=\")([\\w./-]*)(?:#([\\w-]+))?[)\"]");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  @Test
  void everyRelativeLinkResolves() throws IOException {
    var pages = new ArrayList<>(List.of(ROOT.resolve("README.md"), ROOT.resolve("THIRD-PARTY.md")));
    for (String folder : List.of("docs", "data", "notebooks")) {
      try (var files = Files.walk(ROOT.resolve(folder), 2)) {
        files.filter(file -> file.toString().matches(".*\\.(md|ipynb)")).forEach(pages::add);
      }
    }
    var broken = new ArrayList<String>();
    int links = 0;
    for (Path page : pages) {
      for (var link : LINK.matcher(prose(page)).results().toList()) {
        links++;
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        String anchor = link.group(2);
        if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
          broken.add(ROOT.relativize(page) + ": " + link.group());
        }
      }
    }
    assertThat(links).isGreaterThan(100);
    assertThat(broken).isEmpty();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }

  /** The anchors that GitHub gives to a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
