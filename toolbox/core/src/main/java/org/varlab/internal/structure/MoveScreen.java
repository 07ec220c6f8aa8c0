package org.varlab.internal.structure;

import java.util.List;
import java.util.Optional;

/**
 * A problem's cheap estimate of which moves of a Pareto local search are worth an evaluation. The
 * problem offers a fresh one as structure each time it is asked; it serves one thread.
 */
public interface MoveScreen {
  /** What a move that empties no variable has in that place. */
  int NOTHING = -1;

  /** Empties one variable, or none, and sets another to a level counted from 0. */
  record Move(int emptied, int variable, int level) {}

  /**
   * The most promising moves for each cost that they lead to; empty if it cannot tell.
   *
   * @param exchanges whether to list the moves that empty a variable, or those that do not
   */
  Optional<List<Move>> promising(double[] point, boolean exchanges);
}
