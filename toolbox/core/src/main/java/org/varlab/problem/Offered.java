package org.varlab.problem;

import java.util.Optional;
import java.util.stream.Stream;

/** Answers {@link org.varlab.search.Problem#structure} from a list. */
final class Offered {
  private Offered() {}

  static <T> Optional<T> first(Class<T> kind, Object... offered) {
    return Stream.of(offered).filter(kind::isInstance).findFirst().map(kind::cast);
  }
}
