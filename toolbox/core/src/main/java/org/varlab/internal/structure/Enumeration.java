package org.varlab.internal.structure;

import java.math.BigInteger;
import java.util.Iterator;

/**
 * One point for each distinct plan of a problem. A problem whose encoding has more points than
 * plans offers its own as structure.
 */
public interface Enumeration {
  /** How many points there are. */
  BigInteger size();

  /** Each point once, always in the same order. */
  Iterator<double[]> points();

  /** A rough cost of one evaluation, from the problem's size and never from a clock. */
  double microsecondsEach();
}
