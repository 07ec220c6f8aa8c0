package org.varlab.lab.page;

import org.varlab.Version;
import org.varlab.internal.files.Resources;

/** What every page has around its body. */
final class Layout {
  private Layout() {}

  static String page(String titleHtml, String body) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="VarLab %s">
        <link rel="icon" href="data:,">
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        %s</body>
        </html>
        """
        .formatted(Version.current(), titleHtml, Resources.text("org/varlab/lab/page.css"), body);
  }
}
