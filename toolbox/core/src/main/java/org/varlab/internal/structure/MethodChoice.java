package org.varlab.internal.structure;

/** A problem's own default method, which its wrappers inherit as structure. */
public interface MethodChoice {
  /** The method's name in the registry, for a search with this many objectives. */
  String methodFor(int objectives);
}
