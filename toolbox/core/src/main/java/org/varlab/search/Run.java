package org.varlab.search;

import java.util.List;
import org.varlab.Showable;

/**
 * What one run of a method found.
 *
 * @param number its place in the study, from 1
 * @param evaluations how many points it evaluated
 * @param failures how many of those could not be evaluated, such as flows that diverged
 * @param seconds how long it took
 * @param solutions its best solution, or its front in order of the first objective; never empty. If
 *     it found nothing feasible, the least-violating solution. Under a penalty, those that the
 *     method ranks first, with any infeasible ones last
 * @param history the best so far, after each generation; a long run keeps an even sample of 256 to
 *     512 of them, and its last
 * @param notes what the method has to tell the reader
 */
public record Run(
    int number,
    long evaluations,
    long failures,
    double seconds,
    List<Solution> solutions,
    List<Checkpoint> history,
    List<String> notes)
    implements Showable {

  /**
   * The best candidate so far, by {@link Candidate#BEST_FIRST}. Under a {@linkplain Penalized
   * penalty} it is the one that the method ranks first, with its true figures.
   *
   * @param evaluations how many points had been evaluated
   * @param objective its first objective
   * @param violation its total violation; 0 if it is feasible
   * @param others the best so far in each further objective; empty under a penalty, and in a run
   *     that was saved before 1.2.0
   */
  public record Checkpoint(
      long evaluations, double objective, double violation, List<Double> others) {
    /** Keeps an unmodifiable copy. */
    public Checkpoint {
      others = List.copyOf(others);
    }

    /** A checkpoint of one objective. */
    public Checkpoint(long evaluations, double objective, double violation) {
      this(evaluations, objective, violation, List.of());
    }
  }

  /** Keeps unmodifiable copies. */
  public Run {
    solutions = List.copyOf(solutions);
    history = List.copyOf(history);
    notes = List.copyOf(notes);
  }

  /** The best solution; of a front, the one with the smallest first objective. */
  public Solution best() {
    return solutions.get(0);
  }

  /** Whether it found a feasible solution. */
  public boolean isFeasible() {
    return best().isFeasible();
  }

  @Override
  public List<?> shownAs() {
    return RunTables.parts(this);
  }

  @Override
  public List<?> shownTogether(List<? extends Showable> all) {
    return List.of(RunTables.of(all.stream().map(Run.class::cast).toList()));
  }
}
