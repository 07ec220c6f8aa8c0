package org.varlab.internal.markup;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables as CSV and as Markdown. */
public final class TableFiles {
  private static final Pattern FORMULA = Pattern.compile("^(\\s*[-=+@]|[\\t\\r])");
  private static final Pattern MARKDOWN_SIGN = Pattern.compile("[\\\\`*_\\[\\]<>|&$~]");

  private TableFiles() {}

  public static String csv(Table table) {
    StringBuilder out = new StringBuilder(csvLine(table.columnNames()));
    Optional<Cells> rounded = Digits.asked(new double[0]).map(any -> Cells.of(table));
    for (int r = 0; r < table.rowCount(); r++) {
      int row = r;
      out.append(
          csvLine(
              IntStream.range(0, table.columnCount())
                  .mapToObj(
                      c ->
                          field(
                              table.column(c),
                              row,
                              rounded.map(cells -> cells.rows().get(row).get(c))))));
    }
    return out.toString();
  }

  public static String markdown(Cells cells) {
    StringBuilder out = new StringBuilder();
    if (!cells.caption().isBlank()) {
      out.append("**").append(markdownText(cells.caption().strip())).append("**\n\n");
    }
    out.append(markdownLine(cells.header()));
    cells.numeric().forEach(right -> out.append(right ? "| ---: " : "| --- "));
    out.append("|\n");
    cells.rows().forEach(row -> out.append(markdownLine(row)));
    return out.toString();
  }

  /** A row of texts, none of which a spreadsheet will take for a formula. */
  public static String csvLine(List<String> texts) {
    return csvLine(texts.stream().map(TableFiles::field));
  }

  private static String csvLine(Stream<String> fields) {
    return fields.collect(Collectors.joining(",", "", "\r\n"));
  }

  private static String field(Column<?> column, int row, Optional<String> rounded) {
    if (!(column instanceof NumericColumn<?> numbers)) {
      return field(column.getString(row));
    }
    double value = numbers.getDouble(row);
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Double.toString(value);
    }
    BigDecimal exact = new BigDecimal(numbers.get(row).toString()).stripTrailingZeros();
    return rounded.orElse(Math.abs(exact.scale()) > 24 ? exact.toString() : exact.toPlainString());
  }

  /** Text as a field of CSV that no spreadsheet takes for a formula. */
  public static String field(String text) {
    String safe =
        FORMULA.matcher(text).find() && !Cells.NUMBER.matcher(text).matches() ? "'" + text : text;
    // Where the comma is the decimal sign, these are the separators.
    boolean parts =
        StringUtils.containsAny(safe, ";|\t") && StringUtils.containsNone(safe, ",\"\r\n");
    return parts ? '"' + safe + '"' : StringEscapeUtils.escapeCsv(safe);
  }

  private static String markdownLine(List<String> cells) {
    return cells.stream()
        .map(TableFiles::markdownText)
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  public static String markdownText(String text) {
    return MARKDOWN_SIGN.matcher(TableFormat.oneLine(text)).replaceAll("\\\\$0");
  }
}
