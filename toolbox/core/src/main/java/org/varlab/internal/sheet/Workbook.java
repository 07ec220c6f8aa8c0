package org.varlab.internal.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Reads the visible worksheets of an xlsx file. A formula counts as its stored result. */
final class Workbook {
  private Workbook() {}

  static List<Sheet> read(Source source, Consumer<String> notices) {
    try {
      boolean styled = checkUnpackedSize(source);
      try {
        return sheets(source.fileName(), source.bytes(), styled, notices);
      } catch (BadInputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        return sheets(source.fileName(), inCommonDialect(source.bytes()), styled, notices);
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged file by many kinds of exception.
      throw new BadInputException(
          source.fileName() + " is not a readable workbook. Save it again as .xlsx or as CSV.", e);
    }
  }

  private static List<Sheet> sheets(
      String fileName, byte[] bytes, boolean styled, Consumer<String> notices) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    List<BadInputException> tooLarge = new ArrayList<>();
    try (var workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, false))) {
      for (var sheet : workbook.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          String name = fileName + " [" + sheet.getName() + "]";
          try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            sheets.add(
                new Sheet(
                    name,
                    rows.map(row -> row(name, row))
                        .filter(row -> !row.isBlank())
                        .limit(Sheet.MAX_ROWS + 1)
                        .toList()));
          } catch (BadInputException e) {
            tooLarge.add(e);
          }
        }
      }
    }
    for (BadInputException e : tooLarge) {
      // A sheet too wide for any table may hold profiles. One too long may be part of the network.
      if (sheets.stream().allMatch(sheet -> sheet.rows().isEmpty())
          || !String.valueOf(e.getMessage()).endsWith("columns.")) {
        throw e;
      }
      notices.accept(e.getMessage() + " That sheet is not read.");
    }
    return sheets;
  }

  private static Row row(String sheet, org.dhatim.fastexcel.reader.Row row) {
    List<Cell> cells = new ArrayList<>();
    for (int c = 0; c < row.getCellCount(); c++) {
      cells.add(cell(row.getCell(c)));
    }
    return Sheet.trimmed(sheet, row.getRowNum(), cells);
  }

  private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.EMPTY;
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return Cell.formatted(number.doubleValue(), Objects.toString(cell.getDataFormatString(), ""));
    }
    if (cell.getValue() == null && cell.getFormula() != null) {
      return Cell.of("=" + cell.getFormula()); // never calculated, which is not the same as empty
    }
    return Cell.of(cell.getText());
  }

  /** The library knows neither the names of Strict OOXML nor cells that hold an ISO date. */
  private static byte[] inCommonDialect(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
        ZipOutputStream out = new ZipOutputStream(packed)) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(
              new String(in.readAllBytes(), ISO_8859_1)
                  .replace(
                      "purl.oclc.org/ooxml/officeDocument/relationships",
                      "schemas.openxmlformats.org/officeDocument/2006/relationships")
                  .replaceAll("(<(?:\\w{1,20}:)?c\\s[^<>]{0,200}?\\bt=[\"'])d(?=[\"'])", "$1str")
                  .getBytes(ISO_8859_1));
        }
      }
    }
    return packed.toByteArray();
  }

  /**
   * Declared sizes allow a quick refusal; they may be wrong, so the bytes are counted too. Returns
   * whether the workbook has styles.
   */
  private static boolean checkUnpackedSize(Source source) throws IOException {
    boolean styled = false;
    try (ZipFile zip = ZipFile.builder().setByteArray(source.bytes()).get()) {
      long left = Source.MAX_BYTES;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        styled |= entry.getName().endsWith("styles.xml");
        if (entry.getSize() > left) {
          throw Source.tooLarge(source.fileName() + ", once unpacked,");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            left -= count;
            if (left < 0) {
              throw Source.tooLarge(source.fileName() + ", once unpacked,");
            }
          }
        }
      }
    }
    return styled;
  }
}
