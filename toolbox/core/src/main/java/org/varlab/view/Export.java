package org.varlab.view;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.flow.FlowResult;
import org.varlab.internal.draw.Images;
import org.varlab.internal.draw.Painting;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.markup.Cells;
import org.varlab.internal.markup.Document;
import org.varlab.internal.markup.Latex;
import org.varlab.internal.markup.TableFiles;
import org.varlab.internal.markup.Xlsx;
import org.varlab.study.Audit;
import org.varlab.study.Comparison;
import org.varlab.study.EconomicAudit;
import org.varlab.study.MethodsStatement;
import org.varlab.study.Study;
import tech.tablesaw.api.Table;

/**
 * Writes tables and figures for a paper. A result, such as a study, stands for the tables or the
 * figure that it shows; the methods that return text give its first table.
 *
 * <pre>{@code
 * Export.save(comparison, "methods.tex");
 * Export.save(Plots.box(comparison), "methods.pdf");
 * }</pre>
 *
 * <p>Text stays text in every format: it never becomes a formula, a tag or a command.
 */
public final class Export {
  private Export() {}

  /**
   * A table as RFC 4180 CSV, with numbers at full precision. Text that a spreadsheet would run as a
   * formula gets an apostrophe in front.
   *
   * @throws BadInputException if it shows no table
   */
  public static String csv(Object table) {
    return Rounded.written(table, plain -> TableFiles.csv(Tables.from(plain)));
  }

  /**
   * A table in GitHub's Markdown, with the digits that a notebook shows.
   *
   * @throws BadInputException if it shows no table
   */
  public static String markdown(Object table) {
    return Rounded.written(table, plain -> TableFiles.markdown(Cells.of(Tables.from(plain))));
  }

  /**
   * A table as a LaTeX {@code tabular}, with the digits that a notebook shows. The document needs
   * the booktabs package.
   *
   * @throws BadInputException if it shows no table
   */
  public static String latex(Object table) {
    return Rounded.written(table, plain -> Latex.of(Cells.of(Tables.from(plain))));
  }

  /**
   * Writes every table that a result shows, or its first figure, in the format of the file's
   * ending. A list stands for all its results, and a flow adds its buses, generators and branches.
   *
   * <ul>
   *   <li>.md and .tex hold the tables one after another.
   *   <li>.csv holds the first; the others go beside it, as in name.table-2.csv.
   *   <li>.xlsx has a sheet for each, and one for the notes and the {@link MethodsStatement}.
   *   <li>.txt is what a terminal shows, and .html is a page of what a notebook shows.
   *   <li>.pdf, .svg, and .png of 384 dots to the inch, hold a figure.
   * </ul>
   *
   * <p>An audit is saved as its {@linkplain Audit#report report}, with its sentences in every
   * format.
   *
   * <p>Missing folders are made. A file of that name is replaced only once the new one is whole.
   *
   * @throws BadInputException if the ending is unknown, the result has nothing of that kind, or the
   *     file cannot be written
   */
  public static void save(Object result, Path file) {
    var unused =
        Rounded.written(
            result,
            plain -> {
              saveAs(plain, file);
              return file;
            });
  }

  /**
   * As {@link #save(Object, Path)}, with the file given by name.
   *
   * @throws BadInputException as that does
   */
  public static void save(Object value, String file) {
    save(value, Path.of(file));
  }

  /**
   * The same with so many significant {@linkplain Tables#digits digits}, also in a CSV file.
   *
   * @since 1.2.0
   */
  public static void save(Object value, String file, int digits) {
    save(new Rounded(value, digits), file);
  }

  private static void saveAs(Object result, Path file) {
    Object value =
        result instanceof Audit audit
            ? audit.report()
            : result instanceof EconomicAudit audit ? audit.report() : result;
    String name = String.valueOf(file.getFileName());
    int dot = Math.max(0, name.lastIndexOf('.'));
    switch (name.substring(dot).toLowerCase(Locale.ROOT)) {
      case ".csv" -> {
        List<Table> tables = tablesOf(value);
        if (value instanceof Document report) {
          tables.add(Documents.notes(report));
        }
        for (int t = 0; t < tables.size(); t++) {
          String beside = name.substring(0, dot) + ".table-" + (t + 1) + name.substring(dot);
          write(t == 0 ? file : file.resolveSibling(beside), csv(tables.get(t)));
        }
      }
      case ".html" ->
          write(
              file,
              Documents.html(
                  value instanceof Document report ? report.title() : name.substring(0, dot),
                  resultsIn(value)));
      case ".md" ->
          write(
              file,
              value instanceof Document report
                  ? Documents.markdown(report)
                  : joined(tablesOf(value), Export::markdown, "\n"));
      case ".tex" ->
          write(
              file,
              value instanceof Document report
                  ? Documents.latex(report)
                  : joined(tablesOf(value), Export::latex, "\n\\bigskip\n\n"));
      case ".txt" -> write(file, joined(resultsIn(value), Views::text, "\n\n") + "\n");
      case ".xlsx" -> DurableFiles.save(file, Xlsx.of(tablesOf(value), notesOf(value)));
      case ".pdf" -> DurableFiles.save(file, Images.pdf(figureOf(value).picture));
      case ".png" -> DurableFiles.save(file, Images.printPng(figureOf(value).picture));
      case ".svg" -> write(file, figureOf(value).svg());
      default ->
          throw new BadInputException(
              "Cannot tell the format of "
                  + file
                  + ". End its name in .csv, .md or .tex for a table, .html, .xlsx or .txt for tables with their notes, or .pdf, .png or .svg for a figure.");
    }
  }

  private static void write(Path file, String text) {
    DurableFiles.save(file, text.getBytes(StandardCharsets.UTF_8));
  }

  private static <T> String joined(List<T> items, Function<T, String> form, String between) {
    return items.stream().map(form).collect(Collectors.joining(between));
  }

  /** A list that shows as one table, such as of solutions, is one result. */
  private static List<?> resultsIn(Object value) {
    return value instanceof List<?> list && !list.isEmpty() && Parts.of(value).isEmpty()
        ? list
        : List.of(value);
  }

  private static List<Table> tablesOf(Object value) {
    List<Table> tables = new ArrayList<>();
    for (Object result : resultsIn(value)) {
      List<Table> own =
          Parts.of(result).stream().filter(Table.class::isInstance).map(Table.class::cast).toList();
      tables.addAll(own.isEmpty() ? List.of(Tables.from(result)) : own);
      if (result instanceof FlowResult flow) {
        // A cell shows only a flow's totals, but nobody saves a flow for those alone.
        tables.addAll(List.of(Tables.buses(flow), Tables.generators(flow), Tables.branches(flow)));
      }
    }
    return tables;
  }

  private static List<String> notesOf(Object value) {
    List<String> notes = new ArrayList<>();
    for (Object result : resultsIn(value)) {
      Parts.of(result).stream()
          .filter(String.class::isInstance)
          .forEach(note -> notes.add(note.toString()));
      if (result instanceof Comparison comparison) {
        notes.add(MethodsStatement.of(comparison).toString());
      } else if (result instanceof Study study) {
        notes.add(MethodsStatement.of(study).toString());
      }
    }
    return notes;
  }

  private static Figure figureOf(Object value) {
    Figure figure = Parts.first(Figure.class, value, "figure. Give one from Plots.");
    if (Painting.survey(figure.picture).hasEmptyAxes()) {
      System.err.println(
          "Warning: the saved plot has axes with nothing on them. A call such as line(...) gives a copy, so keep it: plot = plot.line(...).");
    }
    return figure;
  }
}
