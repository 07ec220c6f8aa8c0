package org.varlab.lab.marking;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.varlab.lab.notebook.Notebooks;

class ScriptTest {
  private static final String SEED = "long seed = 5; // SEED";
  private static final String CHECK = "@check c\ncheck(a, 2, 0, \"\")";
  private static final String BLANK = "@answer a\nint a = 0;";
  private static final Lesson LESSON =
      new Lesson(
          "sums",
          Path.of("sums.ipynb"),
          Notebooks.of(
              SEED,
              "@answer a\nint a = 2; // STUDENT: int a = 0;",
              CHECK,
              "md:Prose.\n\nWhy?",
              "@written why\nmd:Because.",
              "md:And how?",
              "@written how\nmd:Thus."),
          "");

  private static Script script(String... cells) {
    return Script.of(LESSON, Notebooks.of(cells), 5);
  }

  private static List<String> run(Script script) {
    return script.steps().stream().filter(Step::isStudents).map(Step::source).toList();
  }

  @Test
  void anAnswerInANewCellRunsBetweenItsBlankAndItsCheck() {
    Script below = script(SEED, BLANK, CHECK, "int one = 1;", "a = 2 * one;", "int other;");
    assertThat(run(below)).containsExactly("int a = 0;", "int one = 1;", "a = 2 * one;");
    assertThat(below.notes()).containsExactly("added cell 5 was taken as answer a");

    assertThat(run(script(SEED, "int a = 2;", BLANK, CHECK))).endsWith("int a = 0;", "int a = 2;");
    assertThat(run(script(SEED, BLANK, "a = 2;", CHECK))).containsExactly("int a = 0;", "a = 2;");
  }

  @Test
  void aFilledAnswerCellCountsAndTheOtherIsNamed() {
    Script script = script(SEED, "@answer a\nint a = 1;", CHECK, "a = 2;");
    assertThat(run(script)).containsExactly("int a = 1;");
    assertThat(script.excuseFor(script.steps().get(2)).orElseThrow()).contains("added cell 4");
  }

  @Test
  void aCopyWithoutMetadataIsReadByItsText() {
    Script script =
        script(
            SEED,
            "int helper;",
            "int a = 2;",
            "check(a, 2, 0, \"\")",
            "md:Prose.\n\nWhy?",
            "md:Mine.",
            "md:And more.",
            "md:And how?",
            "md:YOUR ANSWER HERE");

    assertThat(script.notes()).isEmpty();
    assertThat(script.steps())
        .map(Step::name)
        .containsExactly("the seed", "added cell 2", "answer a", "check c");
    assertThat(script.written())
        .map(answer -> answer.question() + answer.text())
        .containsExactly("Why?Mine.\n\nAnd more.", "And how?");
  }
}
