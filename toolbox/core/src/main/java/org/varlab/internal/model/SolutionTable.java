package org.varlab.internal.model;

import java.util.List;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** A problem's own table of solutions, with a row for each. It offers this as structure. */
public interface SolutionTable {
  /** Takes a name for each solution, or no names at all. */
  Table of(List<String> names, List<Solution> solutions);
}
