package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.Interrupts;
import org.varlab.internal.structure.Penalty;
import org.varlab.internal.structure.Remedies;

/**
 * One run, as its optimiser sees it: the problem, the random numbers and the budget. It counts
 * evaluations, keeps the history, shares generations between threads and notices interrupts.
 *
 * <p>A run is a pure function of problem, method, budget, seed and run number. Use a search only
 * from the thread that called {@link Optimizer#optimize}.
 */
public final class Search {
  /**
   * How to do one run.
   *
   * @param seed the study's seed
   * @param number the run's number, which picks its own stream of random numbers
   * @param evaluations the budget
   * @param threads how many threads may evaluate a generation; results do not depend on it
   * @param onEvaluations told how many evaluations each step has spent
   * @param onGeneration told each population that the method reports
   */
  public record Settings(
      long seed,
      int number,
      long evaluations,
      int threads,
      LongConsumer onEvaluations,
      Consumer<List<Candidate>> onGeneration) {

    /** A run on the calling thread that nobody watches. */
    public static Settings of(long seed, int number, long evaluations) {
      return new Settings(seed, number, evaluations, 1, spent -> {}, population -> {});
    }
  }

  private final Problem problem;
  private final Variable[] variables;
  private final Settings settings;
  private final Problem.Evaluator evaluator;
  private final RandomGenerator random;
  private final History history = new History();
  private final List<String> notes = new ArrayList<>();
  private final boolean isPenalised;

  /** The best so far in each objective after the first. */
  private final List<Candidate> leaders = new ArrayList<>();

  private @Nullable Candidate best;

  /** What the history says of the best: under a penalty, its true figures. */
  private @Nullable Candidate shown;

  private long spent;
  private long failures;

  private Search(Problem problem, Problem.Evaluator evaluator, Settings settings) {
    this.problem = problem;
    this.variables = problem.variables().toArray(Variable[]::new);
    this.settings = settings;
    this.evaluator = evaluator;
    isPenalised = evaluator.source().flatMap(source -> source.structure(Penalty.class)).isPresent();
    // Mixing the seed first keeps run 2 of seed 1 apart from run 1 of seed 2.
    long mixed = new SplittableRandom(settings.seed()).nextLong() + settings.number();
    this.random = new SplittableRandom(new SplittableRandom(mixed).nextLong());
  }

  /**
   * Does one run. For many, with progress and statistics, use {@code Study}.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public static Run run(Problem problem, Optimizer optimizer, Settings settings) {
    if (problem.variables().isEmpty() || problem.objectives().isEmpty()) {
      throw new BadInputException(
          problem.name() + " needs at least one variable and one objective.");
    }
    long start = System.nanoTime();
    try (SharedEvaluator evaluator = new SharedEvaluator(problem, settings.threads())) {
      Search search = new Search(problem, evaluator, settings);
      List<Candidate> population = optimizer.optimize(search);
      if (population.isEmpty()) {
        throw new BadInputException(
            optimizer.name()
                + " returned no candidate. Return its last population, or List.of(search.best()).");
      }
      if (Collapse.hasHappened(population, problem.variables())) {
        search.note(Collapse.NOTE);
      }
      List<Solution> solutions =
          distinctFront(population).stream().map(c -> problem.solution(c.point())).toList();
      if (search.isPenalised) {
        solutions =
            solutions.stream()
                .sorted(Comparator.comparing(Solution::candidate, Candidate.BEST_FIRST))
                .toList();
      }
      return new Run(
          settings.number(),
          search.spent,
          search.failures,
          (System.nanoTime() - start) / 1e9,
          solutions,
          search.history.checkpoints(),
          search.notes);
    }
  }

  /** What is being solved. */
  public Problem problem() {
    return problem;
  }

  /** This run's random numbers. A method that uses any others cannot be repeated. */
  public RandomGenerator random() {
    return random;
  }

  /** How many evaluations the run may spend in all. */
  public long budget() {
    return settings.evaluations();
  }

  /** How many evaluations it has spent. */
  public long spent() {
    return spent;
  }

  /** Whether {@code evaluations} more would stay within the budget. */
  public boolean hasBudget(long evaluations) {
    return evaluations <= budget() - spent;
  }

  /** Points drawn uniformly from the variables' ranges, or from their steps. */
  public List<double[]> randomPoints(int count) {
    List<double[]> points = new ArrayList<>(count);
    for (int n = 0; n < count; n++) {
      double[] point = new double[variables.length];
      for (int i = 0; i < point.length; i++) {
        Variable v = variables[i];
        double draw = random.nextDouble();
        point[i] =
            v.lower()
                + (v.step() == 0
                    ? draw * (v.upper() - v.lower())
                    : Math.floor(draw * (double) v.levels()) * v.step());
      }
      points.add(point);
    }
    return points;
  }

  /**
   * Evaluates a generation, and returns a list that the caller may change. Each point is first
   * moved, in place, to the nearest allowed one. Large generations are much faster than single
   * points.
   *
   * @throws BadInputException if the budget does not cover them all
   * @throws CancellationException if the thread is interrupted
   */
  public List<Candidate> evaluate(List<double[]> points) {
    spend(points.size());
    for (double[] point : points) {
      moveToAllowed(point);
    }
    List<Candidate> candidates = evaluator.evaluate(points);
    for (Candidate candidate : candidates) {
      if (candidate.isFailed()) {
        failures++;
      }
      if (best == null || Candidate.BEST_FIRST.compare(candidate, best) < 0) {
        best = candidate;
        shown = null;
      }
      if (!isPenalised) {
        offerAsLeader(candidate);
      }
    }
    if (best != null) {
      if (shown == null) {
        shown = isPenalised ? problem.solution(best.point()).candidate() : best;
      }
      List<Double> others = new ArrayList<>(leaders.size());
      leaders.forEach(leader -> others.add(leader.objective(others.size() + 1)));
      history.add(new Run.Checkpoint(spent, shown.objective(0), shown.violation(), others));
    }
    return candidates;
  }

  /**
   * Counts evaluations that a method does by its own means, and stops if interrupted.
   *
   * @throws BadInputException if the budget does not cover them
   */
  public void spend(long evaluations) {
    Interrupts.check("The search");
    if (!hasBudget(evaluations)) {
      throw new BadInputException(
          spent == 0
              ? "A budget of "
                  + budget()
                  + " evaluations does not cover the first generation; give at least "
                  + evaluations
                  + "."
              : "The method asked for "
                  + evaluations
                  + " evaluations with "
                  + (budget() - spent)
                  + " left. Ask search.hasBudget("
                  + evaluations
                  + ") first.");
    }
    spent += evaluations;
    settings.onEvaluations().accept(evaluations);
  }

  /**
   * The best candidate evaluated so far, by {@link Candidate#BEST_FIRST}.
   *
   * @throws BadInputException if nothing has been evaluated yet
   */
  public Candidate best() {
    if (best == null) {
      throw new BadInputException(
          "Nothing has been evaluated yet. Is the budget of "
              + budget()
              + " evaluations enough for one generation?");
    }
    return best;
  }

  /** Shows a generation's survivors to whoever watches the run. */
  public void report(List<Candidate> population) {
    settings.onGeneration().accept(population);
  }

  /** Adds a sentence for the reader to the run's result. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  private void offerAsLeader(Candidate candidate) {
    for (int k = 1; k < candidate.objectiveCount(); k++) {
      if (leaders.size() < k) {
        leaders.add(candidate);
      }
      Candidate leader = leaders.get(k - 1);
      if (candidate.violation() < leader.violation()
          || (candidate.violation() == leader.violation()
              && candidate.objective(k) < leader.objective(k))) {
        leaders.set(k - 1, candidate);
      }
    }
  }

  private void moveToAllowed(double[] point) {
    if (point.length != variables.length) {
      throw new BadInputException(
          problem.name()
              + " has "
              + variables.length
              + " variables, but a point has "
              + point.length
              + ".");
    }
    for (int i = 0; i < point.length; i++) {
      point[i] = variables[i].nearest(point[i]);
    }
  }

  /** In lexicographic order, a candidate can be dominated or repeated only by an earlier one. */
  private static List<Candidate> distinctFront(List<Candidate> population) {
    List<Candidate> sorted = new ArrayList<>(population);
    sorted.sort(
        Comparator.comparingDouble(Candidate::violation)
            .thenComparing(Candidate::objectives, Arrays::compare));
    if (!sorted.get(0).isFeasible()) {
      return List.of(sorted.get(0));
    }
    List<Candidate> front = new ArrayList<>();
    for (Candidate candidate : sorted) {
      if (front.stream()
          .noneMatch(
              kept ->
                  kept.dominates(candidate)
                      || Arrays.equals(kept.objectives(), candidate.objectives()))) {
        front.add(candidate);
      }
    }
    return front;
  }

  /** If nothing feasible was found, notes how near the search came and what may help. */
  void noteRemedies() {
    if (!best().isFeasible()) {
      Remedies remedies = problem().structure(Remedies.class).orElse(Remedies.ANY_PROBLEM);
      note(remedies.advice(problem().solution(best().point())));
    }
  }
}
