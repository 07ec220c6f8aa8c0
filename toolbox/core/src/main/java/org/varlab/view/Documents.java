package org.varlab.view;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Document;
import org.varlab.internal.markup.Html;
import org.varlab.internal.markup.Latex;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.TableFiles;
import tech.tablesaw.api.Table;

/** A result's sentences and tables together, in their order, as one file. */
final class Documents {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en"><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%1$s</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em }
      table { border-collapse: collapse; margin-bottom: 1.2em }
      th, td { padding: 0.15em 0.7em; border-bottom: 1px solid #ddd }
      svg { max-width: 100%%; height: auto }
      </style>
      <h1>%1$s</h1>
      %2$s
      </html>
      """;

  private Documents() {}

  static List<?> parts(Document report) {
    return report.parts().stream()
        .flatMap(
            part ->
                part instanceof Network network
                    ? Stream.of(
                        Tables.buses(network), Tables.generators(network), Tables.branches(network))
                    : Stream.of(part))
        .toList();
  }

  static String html(String title, List<?> results) {
    return PAGE.formatted(
        Html.escape(title),
        results.stream()
            .flatMap(
                result ->
                    (Parts.of(result).isEmpty()
                            ? List.of(View.ofSentence(result.toString()))
                            : Views.whole(result))
                        .stream())
            .map(
                view ->
                    view.html()
                        .orElseGet(
                            () ->
                                view.figure()
                                    .orElseThrow()
                                    .svg()
                                    .replaceFirst("^<\\?xml[^>]*>", "")))
            .collect(Collectors.joining("\n")));
  }

  static String markdown(Document report) {
    return written(report, Export::markdown, text -> TableFiles.markdownText(text) + "\n");
  }

  static String latex(Document report) {
    return written(
        report,
        table ->
            "\\noindent\\textbf{"
                + Latex.text(table.name())
                + "}\n\n"
                + Export.latex(table)
                + "\n\\bigskip\n",
        text -> Latex.text(text) + "\n");
  }

  /** Its sentences, for a format that has only tables. */
  static Table notes(Document report) {
    Rows rows = Rows.of("Notes", "note");
    report.parts().stream().filter(String.class::isInstance).forEach(rows::row);
    return rows.table();
  }

  private static String written(
      Document report, Function<Table, String> ofTable, UnaryOperator<String> ofText) {
    return parts(report).stream()
        .map(
            part ->
                part instanceof Table table ? ofTable.apply(table) : ofText.apply(part.toString()))
        .collect(Collectors.joining("\n"));
  }
}
