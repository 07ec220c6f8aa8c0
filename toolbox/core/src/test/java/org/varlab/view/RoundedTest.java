package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

class RoundedTest {
  @Test
  void aSmallQuantityKeepsItsDigitsBesideALargeOne() {
    assertThat(
            Export.latex(
                Tables.of("figure", "value").row("cost", 800.4212).row("emission", 0.227577)))
        .contains("800.42", "0.2276");
    assertThat(
            Export.latex(
                Tables.of("figure", "value").row("cost", 121412.54).row("emission", 0.227577)))
        .contains("0.2276");
  }

  @Test
  void resultsThatDifferDoNotLookAlike() {
    TableBuilder across =
        Tables.of("best", "median", "worst")
            .row(4.51281, 4.51294, 4.51312)
            .row(24.5104, 25.1173, 26.0391);
    assertThat(Export.markdown(across)).contains("4.5128", "4.5129", "4.5131");
    assertThat(Export.markdown(Tables.of("cost").row(121412.54).row(121412.91)))
        .contains("121412.5", "121412.9");
    assertThat(Export.markdown(Tables.of("loss").row(4.5128123).row(4.5128123 + 1e-12)))
        .contains("4.5128 ");
  }

  @Test
  void anAuthorSetsTheDigits(@TempDir Path folder) throws IOException {
    TableBuilder table = Tables.of("bus", "value").row(1234, 9.99961).row(7, 0.00123456);
    assertThat(Export.markdown(Tables.digits(table, 3)))
        .contains("| 1234 | 10.0 |", "| 7 | 0.00123 |");
    assertThat(Views.text(Tables.digits(table, 5))).contains("9.9996", "0.0012346");
    Export.save(table, folder.resolve("t.csv").toString(), 2);
    assertThat(Files.readAllLines(folder.resolve("t.csv")))
        .containsExactly("bus,value", "1234,10", "7,0.0012");
    assertThat(Export.csv(table)).contains("0.00123456");
    assertThatThrownBy(() -> Tables.digits(table, 0)).hasMessageContaining("from 1 to 17");
  }

  @Test
  void theDigitsReachATableWhoseCellsAreText() {
    Solution third =
        Problem.of("p", List.of(Variable.real("x", 0, 1)), x -> 2 * x[0]).solution(1.0 / 3);
    assertThat(Views.text(Tables.digits(Tables.sideBySide().with("mine", third), 8)))
        .contains("0.66666667", "0.33333333");
  }
}
