package org.varlab.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.Lists;
import org.varlab.internal.structure.MethodChoice;
import org.varlab.internal.structure.MoveScreen;
import org.varlab.internal.structure.Penalty;

/**
 * A problem searched as most papers do it: a method ranks points by each objective plus K times the
 * sum of the squared violations, and no longer puts feasible points first.
 *
 * <pre>{@code
 * Study.of(Penalized.of(Benchmarks.ieee30(), 1000), DifferentialEvolution.basu()).run()
 * }</pre>
 *
 * <p>Only the method sees the penalty. Solutions, histories and plots give the true objectives and
 * the broken limits. A network's violations count in p.u., and any other in its own unit.
 * Immutable.
 *
 * @since 1.2.0
 */
public final class Penalized implements Problem {
  /** These methods keep the limits by themselves. */
  private static final Set<String> OWN_LIMITS = Set.of("gradient", "exact", "feeder-search");

  private final Problem base;
  private final Penalty penalty;

  private Penalized(Problem base, Penalty penalty) {
    this.base = base;
    this.penalty = penalty;
  }

  /**
   * The problem with a penalty factor K, in the objective's unit for each squared p.u.
   *
   * @throws BadInputException if the factor is negative or not finite, or the problem has a penalty
   */
  public static Penalized of(Problem base, double factor) {
    if (!(factor >= 0 && Double.isFinite(factor))) {
      throw new BadInputException(
          "A penalty factor must be a finite number of 0 or more, such as 1000; not "
              + factor
              + ".");
    }
    if (base.structure(Penalty.class).isPresent()) {
      throw new BadInputException(
          base.name() + " already has a penalty. Give the problem without it.");
    }
    return new Penalized(base, new Penalty(factor));
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public List<Variable> variables() {
    return base.variables();
  }

  @Override
  public List<String> objectives() {
    return base.objectives();
  }

  /** Its candidates have the penalised objectives and no violation. */
  @Override
  public Evaluator evaluator() {
    Evaluator plain = base.evaluator();
    Evaluator squaring =
        plain
            .squaring()
            .orElse(points -> plain.evaluate(points).stream().map(this::squared).toList());
    return new Evaluator() {
      @Override
      public List<Candidate> evaluate(List<double[]> points) {
        return squaring.evaluate(points).stream().map(Penalized.this::priced).toList();
      }

      @Override
      public Optional<Problem> source() {
        return Optional.of(Penalized.this);
      }
    };
  }

  /** Its own, and then its base problem's, except for a screen, which puts feasible moves first. */
  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    if (kind == MoveScreen.class) {
      return Optional.empty();
    }
    if (kind == MethodChoice.class) {
      return base.structure(MethodChoice.class)
          .<MethodChoice>map(own -> count -> ranking(own.methodFor(count), count))
          .map(kind::cast);
    }
    return Stream.of(this, penalty)
        .filter(kind::isInstance)
        .findFirst()
        .map(kind::cast)
        .or(() -> base.structure(kind));
  }

  /** The base problem's solution, with no penalty in it. */
  @Override
  public Solution solution(double... point) {
    return base.solution(point);
  }

  @Override
  public Map<String, Double> excesses(double... point) {
    return base.excesses(point);
  }

  @Override
  public String defaultMethod() {
    return ranking(base.defaultMethod(), objectives().size());
  }

  @Override
  public double[] basePoint() {
    return base.basePoint();
  }

  @Override
  public String definition() {
    return (base.definition().isEmpty() ? "" : base.definition() + "; ") + penalty;
  }

  @Override
  public String toString() {
    return name() + ": minimise " + String.join(", ", objectives()) + ", with the " + penalty;
  }

  private static String ranking(String method, int objectives) {
    return !OWN_LIMITS.contains(method) ? method : objectives == 1 ? "lshade" : "nsga2";
  }

  /** The slow way, for an evaluator that gives only the sum of the violations. */
  private Candidate squared(Candidate plain) {
    if (plain.isFeasible() || plain.isFailed()) {
      return plain;
    }
    Solution solution = base.solution(plain.point());
    // The limits' own units may not be those of the total, so keep the total and their proportions.
    double sum = Lists.sum(solution.violations(), Violation::amount);
    double squares =
        sum > 0 ? Lists.sum(solution.violations(), v -> v.amount() * v.amount()) / (sum * sum) : 1;
    return Candidate.of(
        plain.point(), plain.objectives(), squares * plain.violation() * plain.violation());
  }

  private Candidate priced(Candidate squared) {
    if (squared.isFailed()) {
      return squared;
    }
    double[] values = squared.objectives();
    Arrays.setAll(values, k -> values[k] + penalty.factor() * squared.violation());
    return Candidate.of(squared.point(), values, 0);
  }
}
