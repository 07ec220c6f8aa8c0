package org.varlab.view;

import java.util.List;
import java.util.stream.Stream;

/** Longer copies of unmodifiable lists. */
final class Lists {
  private Lists() {}

  static <T> List<T> plus(List<T> list, T item) {
    return join(list, List.of(item));
  }

  static <T> List<T> join(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}
