package org.varlab.search;

import org.varlab.BadInputException;

/**
 * A method whose size is a population and a number of generations. The command line can set both.
 *
 * @since 1.1.0
 */
public interface PopulationMethod extends Optimizer {
  /**
   * A copy with this many individuals.
   *
   * @throws BadInputException if the method needs more
   */
  PopulationMethod population(int size);

  /**
   * A copy with this many generations after the first.
   *
   * @throws BadInputException if the count is negative
   */
  PopulationMethod generations(int count);
}
