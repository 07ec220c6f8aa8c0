package org.varlab.internal.markup;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.varlab.BadInputException;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables as a workbook: a sheet for each, and a last one for their captions and notes. */
public final class Xlsx {
  private static final int LONGEST_NAME = 31;
  private static final int LONGEST_TEXT = 32_767;
  private static final int WIDEST_COLUMN = 60;
  private static final int NOTES_WIDTH = 80;
  private static final int LINE_HEIGHT = 15;

  private Xlsx() {}

  public static byte[] of(List<Table> tables, List<String> notes) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "VarLab", null)) {
      List<String> lines = new ArrayList<>();
      for (int t = 0; t < tables.size(); t++) {
        String caption = tables.get(t).name() == null ? "" : tables.get(t).name().strip();
        write(tables.get(t), book.newWorksheet(sheetName(t + 1, caption)));
        if (!caption.isEmpty()) {
          lines.add("Sheet " + (t + 1) + ": " + caption);
        }
      }
      lines.addAll(notes);
      if (!lines.isEmpty()) {
        write(lines, book.newWorksheet("Notes"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static void write(Table table, Worksheet sheet) {
    if (table.rowCount() >= Worksheet.MAX_ROWS || table.columnCount() > Worksheet.MAX_COLS) {
      throw new BadInputException("This table is too large for a workbook. Save it as .csv.");
    }
    Cells shown = Cells.of(table);
    for (int c = 0; c < table.columnCount(); c++) {
      Column<?> column = table.column(c);
      String side = shown.numeric().get(c) ? "right" : "left";
      sheet.value(0, c, text(column.name()));
      sheet.style(0, c).format("@").bold().horizontalAlignment(side).set();
      int widest = column.name().length();
      for (int r = 0; r < table.rowCount(); r++) {
        String words = shown.rows().get(r).get(c);
        widest = Math.max(widest, words.length());
        if (column instanceof NumericColumn<?> numbers && Double.isFinite(numbers.getDouble(r))) {
          sheet.value(r + 1, c, numbers.getDouble(r));
          sheet.style(r + 1, c).format(formatOf(words)).set();
        } else if (!column.isMissing(r)) {
          // The text format keeps "=1+1" or "007" as it is even after the cell is edited.
          sheet.value(r + 1, c, text(words));
          sheet.style(r + 1, c).format("@").horizontalAlignment(side).set();
        }
      }
      sheet.width(c, Math.min(WIDEST_COLUMN, widest + 3));
    }
    sheet.freezePane(0, 1);
    fitToPage(sheet);
  }

  private static void write(List<String> lines, Worksheet sheet) {
    for (int r = 0; r < lines.size(); r++) {
      sheet.value(r, 0, text(lines.get(r)));
      sheet.style(r, 0).wrapText(true).verticalAlignment("top").set();
      // Spreadsheets do not fit a row to its wrapped text when they open a file.
      int wrapped = 1 + lines.get(r).length() / NOTES_WIDTH;
      sheet.rowHeight(r, Math.min(Worksheet.MAX_ROW_HEIGHT, LINE_HEIGHT * wrapped + 4));
    }
    sheet.width(0, NOTES_WIDTH);
    fitToPage(sheet);
  }

  private static void fitToPage(Worksheet sheet) {
    sheet.setFitToPage(true);
    sheet.fitToWidth((short) 1);
    sheet.fitToHeight((short) 0);
  }

  /** A number is stored whole, and shows the digits that a notebook does. */
  private static String formatOf(String digits) {
    int point = digits.indexOf('.');
    return digits.contains("e")
        ? "0.0E+00"
        : point < 0 ? "0" : "0." + "0".repeat(digits.length() - point - 1);
  }

  /** In a workbook's XML, _x0041_ would stand for the letter A. */
  public static String text(String words) {
    if (words.length() > LONGEST_TEXT) {
      throw new BadInputException(
          "A workbook's cell holds at most 32,767 characters. Save this as .csv.");
    }
    return words.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
  }

  private static String sheetName(int number, String caption) {
    String name = (number + " " + caption.replaceAll("[^\\p{L}\\p{N}(),.+-]+", " ")).strip();
    return name.length() <= LONGEST_NAME
        ? name
        : name.substring(0, name.lastIndexOf(' ', LONGEST_NAME));
  }
}
