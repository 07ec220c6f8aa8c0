package org.varlab.lab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;

class HandoutTest {
  private static Notebook handout(long seed, String... cells) {
    return Handout.of(Notebooks.of(cells), "lesson", OptionalLong.of(seed));
  }

  @Test
  void solutionsGiveWayToBlanks() {
    Notebook copy =
        handout(
            7,
            "long seed = 1; // SEED",
            "  double a = 42; // STUDENT: double a = 0;",
            "// BEGIN SOLUTION\nint b = 42;\n// END SOLUTION\n// STUDENT: int b = 0;\ncheck(b)",
            "#solution\nmd:It is 42.");
    assertThat(copy.cells())
        .map(NotebookCell::source)
        .containsExactly("long seed = 7; // SEED", "  double a = 0;", "int b = 0;\ncheck(b)");
  }

  @Test
  void outputsAreLeftOut() {
    Notebook copy =
        Handout.of(Notebooks.printing("x", "the answer"), "lesson", OptionalLong.empty());
    assertThat(copy.text()).doesNotContain("the answer");
  }

  @Test
  void aLongStudentNumberIsALongLiteral() {
    assertThat(handout(20260001234L, "long seed = 1; // SEED").cells().get(0).source())
        .isEqualTo("long seed = 20260001234L; // SEED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"// BEGIN SOLUTION\n42", "42\n// END SOLUTION", "feeder(1); // SEED"})
  void aMisplacedMarkerIsRefusedBeforeAnAnswerLeaks(String cell) {
    assertThatThrownBy(() -> handout(1, "int a;", cell))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("lesson, cell 2");
  }
}
