package org.varlab.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run's checkpoints, thinned as they come so that memory does not grow with the run. */
final class History {
  private static final int CAPACITY = 512;

  private final List<Run.Checkpoint> kept = new ArrayList<>();
  private Run.@Nullable Checkpoint last;
  private long seen;
  private long stride = 1;

  void add(Run.Checkpoint checkpoint) {
    last = checkpoint;
    if (seen++ % stride != 0) {
      return;
    }
    if (kept.size() == CAPACITY) {
      for (int i = 0; i < CAPACITY / 2; i++) {
        kept.set(i, kept.get(2 * i));
      }
      kept.subList(CAPACITY / 2, CAPACITY).clear();
      stride *= 2;
    }
    kept.add(checkpoint);
  }

  List<Run.Checkpoint> checkpoints() {
    List<Run.Checkpoint> all = new ArrayList<>(kept);
    if (last != null && !last.equals(all.get(all.size() - 1))) {
      all.add(last);
    }
    return all;
  }
}
