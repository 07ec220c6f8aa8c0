package org.varlab.decision;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.search.Solution;

/**
 * The best solution for each objective alone, and what it costs in the others.
 *
 * <pre>{@code
 * PayoffTable.of(List.of(leastLoss, leastDeviation), List.of("loss", "deviation")).goals()
 * }</pre>
 */
public final class PayoffTable implements Showable {
  private final List<String> objectives;
  private final List<Solution> rows;

  private PayoffTable(List<String> objectives, List<Solution> rows) {
    this.objectives = List.copyOf(objectives);
    this.rows = rows;
  }

  /**
   * Picks each objective's best from the feasible solutions: single optima, or a whole front.
   *
   * @throws BadInputException if no solution is feasible, or an objective is unknown
   */
  public static PayoffTable of(List<Solution> solutions, List<String> objectives) {
    List<Solution> front = Fronts.feasible(solutions, objectives);
    List<String> minimised = Maximised.minimised(objectives, front.get(0).objectives());
    return new PayoffTable(
        minimised,
        minimised.stream()
            .map(
                name ->
                    front.stream()
                        .min(Comparator.comparingDouble(s -> s.objective(name)))
                        .orElseThrow())
            .toList());
  }

  /** The objectives' names. */
  public List<String> objectives() {
    return objectives;
  }

  /** The best solution for each objective, in the same order. */
  public List<Solution> rows() {
    return rows;
  }

  /** The scale from each objective's best value in the table to its worst. */
  public Normalization normalization() {
    return Normalization.idealAndNadir(rows, objectives);
  }

  /**
   * A goal for each objective, from its best value in the table to its worst.
   *
   * @throws BadInputException if an objective is the same in every row
   */
  public List<Goal> goals() {
    return objectives.stream().map(this::goal).toList();
  }

  @Override
  public List<?> shownAs() {
    Rows table = Rows.headed("Payoff table", "best for", SolutionTables.headings(objectives, rows));
    for (int i = 0; i < rows.size(); i++) {
      table.rowOf(
          Maximised.shown(objectives.get(i), rows.get(i).objectives()),
          SolutionTables.values(rows.get(i), objectives));
    }
    return List.of(table.table());
  }

  private Goal goal(String objective) {
    DoubleSummaryStatistics values = Fronts.range(rows, objective);
    if (values.getMax() == values.getMin()) {
      throw new BadInputException(
          "Every row of the payoff table has the same "
              + objective
              + ", so it gives no tolerance. Set that goal yourself with Goal.atMost.");
    }
    double tolerance = values.getMax() - values.getMin();
    String shown = Maximised.shown(objective, rows.get(0).objectives());
    return shown.equals(objective)
        ? Goal.atMost(objective, values.getMin(), tolerance)
        : Goal.atLeast(shown, -values.getMin(), tolerance);
  }
}
