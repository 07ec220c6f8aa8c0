package org.varlab.internal.model;

import java.util.List;
import org.varlab.flow.BrokenLimit;
import org.varlab.search.Violation;

/**
 * The power flows under one problem's points. An engine is scratch space for one thread.
 *
 * <p>It shows each point in one or more readings. A dispatch has a reading for each scenario. A
 * feeder has one, whose state covers all its scenarios, since a yearly cost needs them together.
 *
 * @param <S> the solved state of a reading, which the engine reuses for the next one
 */
public interface Engine<S> {
  /** Takes solved states. The readings of one point come in order. */
  interface Reader<S> {
    void read(int point, int reading, S state);
  }

  void solve(List<double[]> points, Reader<S> reader);

  /** How far a state passes the network's limits, summed in p.u.; NaN if its flow diverged. */
  double violation(S state);

  /** The limits that a converged state breaks. */
  List<BrokenLimit> broken(S state);

  /** What a point stands for. The state tells what was solved for, such as a regulator's tap. */
  Settings settings(double[] point, S state);

  /** Each reading's weight in a mean. */
  default double[] shares() {
    return new double[] {1};
  }

  /**
   * Whether this objective stands for several periods, so that a heading must say how they combine.
   */
  boolean combines(String objective);

  /** What follows the name of a limit in a reading. */
  default String suffix(int reading) {
    return "";
  }

  /** Lists each control that is off its range or steps, and returns their distance in p.u. */
  default double offRange(double[] point, List<Violation> into) {
    return 0;
  }
}
