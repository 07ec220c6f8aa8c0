package org.varlab.lab.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import org.junit.jupiter.api.Test;

class LessonRulesTest {
  private static final String CHECK =
      "// side MAY NOT USE: hypot, .sqrt\ncheck(side, exact(3, 4), 1e-9, \"Pythagoras.\")";

  private final Capture shown = new Capture();

  private static String verdict(Kernel kernel, String... cells) {
    for (String cell : cells) {
      kernel.execute(cell, false);
    }
    return kernel.execute(CHECK, true).orElseThrow().text();
  }

  @Test
  void anAnswerMayNotUseWhatItsCheckForbids() {
    Kernel kernel = Kernel.on(shown);
    kernel.execute("double exact(double a, double b) { return hypot(a, b); }", true);
    kernel.execute("double three = hypot(3, 0);", true);

    assertThat(verdict(kernel, "double side = 0;\nside = hypot(3, 4);")).contains("use hypot.");
    assertThat(verdict(kernel, "double side = 0;", "side = Math . sqrt(25);")).contains(".sqrt");
    assertThat(verdict(kernel, "double h() { return hypot(3, 4); }", "double side = h();"))
        .startsWith("Not yet.");
    // A comment, a given value, and a trial that shares only a parameter's name are no use of it.
    assertThat(
            verdict(
                kernel,
                "double v = hypot(3, 4);",
                "double root(double v) { return sqrt(v); } // not hypot\ndouble side = root(three * three + 16);"))
        .isEqualTo("Correct.");
    assertThatThrownBy(() -> kernel.execute("// MAY NOT USE hypot\n1"))
        .hasMessageContaining("must read like");
  }

  @Test
  void aChangeToAGivenNameIsReported() {
    LessonRules rules = new LessonRules(new Shell(line -> {}).jshell());
    rules.begin("long seed = 1; // SEED", false);
    rules.begin("double r = 1, x = 2;\nint f(int k) { int n = k; return n; }", true);

    assertThat(rules.begin("var x = 5;", false).orElseThrow()).contains("changes x,");
    assertThat(rules.begin("seed++; int f(int j) { return 0; }", false).orElseThrow())
        .contains("changes f() and seed,");
    assertThat(rules.begin("int n = f(1), f = 2; for (int x = 0; x < r; x++) {}", false)).isEmpty();
  }

  /** nbgrader gives no points to a check during which anything is printed on standard error. */
  @Test
  @SuppressWarnings("try") // The streams are redirected for as long as the block lasts.
  void underMarkingStandardErrorIsOrdinaryOutput() {
    try (StandardStreams streams =
        Kernel.marking(shown, false).streams(InputStream.nullInputStream())) {
      assertThat(System.err).isSameAs(System.out);
    }
  }
}
