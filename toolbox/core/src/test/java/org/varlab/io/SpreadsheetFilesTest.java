package org.varlab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varlab.io.TypedTablesTest.FEEDER_LOSS;
import static org.varlab.io.TypedTablesTest.assertLoses;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.FormulaError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.internal.sheet.Source;

/** What spreadsheets do that text does not. */
class SpreadsheetFilesTest {
  private final CaseReader reader = new Samples().with("--base-kv 11 --base-mva 10");

  /** The workbook in percent, with its XML changed. */
  private static Source edited(UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean changed = false;
    try (var in = new ZipInputStream(Files.newInputStream(FormsTest.form("percent-a.xlsx")));
        var out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        String xml = new String(in.readAllBytes(), UTF_8);
        changed |= !change.apply(xml).equals(xml);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(change.apply(xml).getBytes(UTF_8));
      }
    }
    assertThat(changed).isTrue();
    return new Source("t.xlsx", bytes.toByteArray());
  }

  @Test
  void readsStrictOoxml() throws IOException {
    Source strict =
        edited(
            xml ->
                xml.replace(
                        "schemas.openxmlformats.org/officeDocument/2006/",
                        "purl.oclc.org/ooxml/officeDocument/")
                    .replace(
                        "schemas.openxmlformats.org/spreadsheetml/2006/",
                        "purl.oclc.org/ooxml/spreadsheetml/"));
    assertLoses(reader.read(strict), FEEDER_LOSS);
  }

  @Test
  void readsAnIsoDateInTheTitle() throws IOException {
    Source dated =
        edited(
            xml ->
                xml.replaceAll(" r=\"([A-Z]?)(\\d)\"", " r=\"$11$2\"")
                    .replace(
                        "<sheetData>",
                        "<sheetData><row r=\"1\"><c r=\"A1\" t=\"d\"><v>2024-05-17T00:00:00</v></c></row>"));
    assertLoses(reader.read(dated), FEEDER_LOSS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(p.u.)", ""})
  void aPercentFormatMeansTheSameUnderAnyHeading(String unit) throws IOException {
    assertLoses(reader.read(edited(xml -> xml.replace("(%)", unit))), FEEDER_LOSS);
  }

  @Test
  void aBareNumberAmongPercentFormatsIsRefusedOnlyWhereItIsAmbiguous() throws IOException {
    UnaryOperator<String> bare = xml -> xml.replace("<c r=\"C2\" s=\"1\"", "<c r=\"C2\"");
    Source ambiguous = edited(bare);
    assertThatThrownBy(() -> reader.read(ambiguous))
        .hasMessageContainingAll("row 2", "a percentage or a fraction");
    assertLoses(reader.read(edited(xml -> bare.apply(xml).replace("(%)", "(p.u.)"))), FEEDER_LOSS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "<c r=\"A4\" t=\"e\"><f>#REF!</f><v>#REF!</v></c> @ cell A4 holds the error #REF!",
        "<c r=\"A4\"><f>B3</f></c> @ cell A4 holds the formula \"=B3\" with no stored result",
        "<c r=\"A4\"><f>B3</f><v></v></c> @ cell A4 holds the formula"
      })
  void refusesABrokenCellByItsName(String cell, String message) throws IOException {
    Source broken = edited(xml -> xml.replaceFirst("<c r=\"A4\".*?</c>", cell));
    assertThatThrownBy(() -> reader.read(broken)).hasMessageContaining(message);
  }

  @Test
  void anOldWorkbookFollowsTheSameRules() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var workbook =
        new HSSFWorkbook(
            new ByteArrayInputStream(Files.readAllBytes(FormsTest.form("two-sheets-a.xls"))))) {
      workbook.getSheetAt(0).getRow(2).getCell(0).setCellErrorValue(FormulaError.REF);
      workbook.write(bytes);
    }
    assertThatThrownBy(() -> reader.read(new Source("t.xls", bytes.toByteArray())))
        .hasMessageContaining("cell A3 holds the error #REF!");
    assertThatThrownBy(
            () -> reader.read(new Source("t.xls", Arrays.copyOf(bytes.toByteArray(), 900))))
        .hasMessageContaining("not a readable workbook");
    assertThatThrownBy(
            () -> reader.read(new Source("t.xls", Arrays.copyOf(bytes.toByteArray(), 17 << 20))))
        .hasMessageContaining("limit of 16 MB");
  }
}
