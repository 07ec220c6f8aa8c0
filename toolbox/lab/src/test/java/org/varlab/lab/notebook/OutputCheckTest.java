package org.varlab.lab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varlab.lab.notebook.Notebooks.printing;
import static org.varlab.lab.notebook.OutputCheck.differences;

import org.junit.jupiter.api.Test;
import org.varlab.view.Tables;
import org.varlab.view.Views;

class OutputCheckTest {
  private static Notebook table(double seconds, double loss, String after) {
    return printing(
        "study",
        Views.text(Tables.of("method", "t (s)", "loss").title("T").row("DE", seconds, loss)),
        "\n" + after);
  }

  @Test
  void aTimingColumnMayChangeEvenItsWidth() {
    assertThat(differences(table(1, 4.6, ""), table(12345.678, 4.6, ""))).isEmpty();
  }

  @Test
  void anyOtherColumnMayNot() {
    assertThat(differences(table(1, 4.6, ""), table(1, 4.7, "")))
        .containsExactly("cell 1 (study)\n  saved: DE | 4.6\n  fresh: DE | 4.7");
  }

  @Test
  void textUnderATimingColumnIsNoTiming() {
    assertThat(differences(table(1, 4.6, "there are 1"), table(1, 4.6, "there are 2"))).hasSize(1);
  }

  @Test
  void aTimingRowMayChange() {
    Notebook slow = printing("x", Views.text(Tables.of("what", "DE").row("CPU (s)", 88.5)));
    Notebook quick = printing("x", Views.text(Tables.of("what", "DE").row("CPU (s)", 0.1)));
    assertThat(differences(slow, quick)).isEmpty();
  }

  @Test
  void aCellTaggedTimingMayChange() {
    assertThat(differences(printing("#timing\nx", "1"), printing("#timing\nx", "2"))).isEmpty();
  }

  @Test
  void itDoesNotMatterHowPrintedTextWasCutUp() {
    assertThat(differences(printing("x", "ab", "c\n"), printing("x", "abc\n"))).isEmpty();
  }

  @Test
  void missingOutputsDiffer() {
    assertThat(differences(printing("x"), printing("x", "1")))
        .singleElement()
        .asString()
        .contains("saved: (nothing)");
  }
}
