package org.varlab.internal.radial;

/** A solver of a tree that takes constant power into its nodes, in each of its lanes. */
public interface Injectable {
  void injectActive(int lane, int node, double mw);

  void injectReactive(int lane, int node, double mvar);
}
