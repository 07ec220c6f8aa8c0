package org.varlab.internal.typed;

import java.util.HashMap;
import java.util.Map;

/** The connected parts of a graph, as its edges are added. */
final class ConnectedParts<T> {
  private final Map<T, T> parents = new HashMap<>();
  private int joined;

  void join(T a, T b) {
    T rootA = root(a);
    T rootB = root(b);
    if (!rootA.equals(rootB)) {
      parents.put(rootB, rootA);
      joined++;
    }
  }

  T root(T node) {
    T at = node;
    for (T parent = parents.computeIfAbsent(at, self -> self);
        !parent.equals(at);
        parent = parents.getOrDefault(at, at)) {
      T grandparent = parents.getOrDefault(parent, parent);
      parents.put(at, grandparent);
      at = grandparent;
    }
    return at;
  }

  int count() {
    return parents.size() - joined;
  }

  /** How many edges a forest over the same nodes has. */
  int treeEdges() {
    return joined;
  }
}
