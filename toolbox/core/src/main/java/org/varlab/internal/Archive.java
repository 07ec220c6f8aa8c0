package org.varlab.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** The non-dominated items seen so far. Of two that are equally good the earlier stays. */
public final class Archive<T> {
  private final List<T> members = new ArrayList<>();
  private final BiPredicate<T, T> weaklyDominates;

  public Archive(BiPredicate<T, T> weaklyDominates) {
    this.weaklyDominates = weaklyDominates;
  }

  /** Says whether the item was taken in. */
  public boolean offer(T item) {
    for (int i = members.size() - 1; i >= 0; i--) {
      if (weaklyDominates.test(members.get(i), item)) {
        return false;
      }
    }
    members.removeIf(member -> weaklyDominates.test(item, member));
    return members.add(item);
  }

  /** The live list, in order of arrival. */
  public List<T> members() {
    return members;
  }
}
