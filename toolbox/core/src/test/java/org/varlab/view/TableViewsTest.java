package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;

class TableViewsTest {
  @Test
  void numbersLineUpOnTheRightAndTextOnTheLeft() {
    TableBuilder table =
        Tables.of("case", "loss (MW)", "runs", "ok")
            .title("Losses")
            .row("ieee14", 13.393272, 5, true)
            .row("b", 4.6, null, false);

    assertThat(Views.text(table))
        .isEqualTo(
            """
            Losses
            case    loss (MW)  runs  ok
            ------  ---------  ----  ---
            ieee14     13.393     5  yes
            b           4.600     –  no""");
  }

  @Test
  void digitsSuitTheColumn() {
    assertThat(written(1.05, 0.98765432)).containsExactly("1.0500", "0.9877");
    assertThat(written(2900, 66000)).containsExactly("2900", "66000");
    assertThat(written(0.1, 0.25)).containsExactly("0.10", "0.25");
    assertThat(written(1.2345e-7, 3e-9)).containsExactly("1.23e-7", "3.00e-9");
    assertThat(written(Double.NEGATIVE_INFINITY, Double.NaN)).containsExactly("-∞", "–");
  }

  @Test
  void aSmallValueKeepsItsSizeButRoundOffDoesNot() {
    assertThat(written(0.91234, 2.5e-8, -3e-15)).containsExactly("0.9123", "2.5e-8", "0.0000");
  }

  @Test
  void aLongTableIsCutWithANoteUnlessAskedForWhole() {
    TableBuilder table = Tables.of("n");
    for (int n = 1; n <= 300; n++) {
      table.row(n);
    }

    View cut = Views.of(table).get(0);

    assertThat(cut.text())
        .contains(" 20\n  …\n296")
        .endsWith("25 of 300 rows. Views.whole(...) shows them all.");
    assertThat(cut.html().orElseThrow()).contains("25 of 300 rows").doesNotContain(">150<");
    assertThat(Views.of(Views.whole(table)).get(0).text()).contains("\n150\n");
  }

  @Test
  void usersTextStaysTextInHtmlAndTerminals() {
    View view = Views.of(Tables.of("<i>").title("a & b").row("<b>x</b>").row("\033[2J\n")).get(0);

    assertThat(view.html().orElseThrow())
        .contains("&lt;b&gt;x&lt;/b&gt;", "&lt;i&gt;", "a &amp; b")
        .doesNotContain("<b>x", "<i>");
    assertThat(view.text()).doesNotContain("\033").hasLineCount(5);
  }

  @Test
  void repeatedHeadingsAreToldApart() {
    assertThat(Tables.of("DE", "de", "DE").table().columnNames())
        .containsExactly("DE", "de #2", "DE #3");
  }

  @Test
  void aRowOfTheWrongLengthIsRefusedAndTheTableKept() {
    TableBuilder table = Tables.of("a", "b").row(1, 2);

    assertThatThrownBy(() -> table.row(1))
        .isInstanceOf(BadInputException.class)
        .hasMessage("A row needs 2 cells (a, b), not 1.");
    assertThat(table.table().rowCount()).isEqualTo(1);
  }

  @Test
  void whatIsNotAResultHasNoViews() {
    assertThat(Views.of("text")).isEmpty();
    assertThat(Views.of(List.of())).isEmpty();
    assertThat(Views.of(List.of(1, 2))).isEmpty();
  }

  private static List<String> written(double... values) {
    return DoubleStream.of(values).mapToObj(Digits.forAll(values)).toList();
  }
}
