package org.varlab.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Longer copies of unmodifiable lists. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> plus(List<T> list, T item) {
    return join(list, List.of(item));
  }

  public static <T> List<T> join(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }

  public static <T> double sum(List<T> items, ToDoubleFunction<T> amount) {
    return items.stream().mapToDouble(amount).sum();
  }
}
