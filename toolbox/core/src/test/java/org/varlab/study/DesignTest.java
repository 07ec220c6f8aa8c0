package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DesignTest {
  private static Design defined(String definition) {
    return new Design("p", definition, List.of(), List.of("loss"), "DE", "", 100, 1);
  }

  @Test
  void onlyRoundingErrorMayPartTwoDefinitions() {
    Design saved = defined("network 3fa9; sum = max(0.25 (loss - 4.5))");
    assertThat(
            defined("network 3fa9; sum = max(0.249999999999999 (loss - 4.5))")
                .differenceFrom(saved))
        .isEmpty();
    assertThat(defined("network 3fa9; sum = max(0.2500001 (loss - 4.5))").differenceFrom(saved))
        .isPresent();
    assertThat(defined("network 3fb9; sum = max(0.25 (loss - 4.5))").differenceFrom(saved))
        .isPresent();
  }
}
