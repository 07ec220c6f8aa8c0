package org.varlab.search;

import java.util.List;
import java.util.function.Function;

/**
 * A search method. It is immutable and shared between threads: all that belongs to one run comes
 * from its {@link Search}.
 *
 * <pre>{@code
 * var guessing = Optimizer.of("guessing", search -> {
 *   while (search.hasBudget(100)) {
 *     search.evaluate(search.randomPoints(100));
 *   }
 *   return List.of(search.best());
 * });
 * }</pre>
 */
public interface Optimizer {
  /** A method from a lambda, with a budget of 10,000 evaluations unless a study sets another. */
  static Optimizer of(String name, Function<Search, List<Candidate>> method) {
    return of(name, "", method);
  }

  /**
   * The same with its {@link #settings}, such as "population 30, step 0.1". Saved studies and the
   * methods statement carry them.
   *
   * @since 1.2.0
   */
  static Optimizer of(String name, String settings, Function<Search, List<Candidate>> method) {
    return new Optimizer() {
      @Override
      public String settings(Problem problem) {
        return settings;
      }

      @Override
      public String name() {
        return name;
      }

      @Override
      public List<Candidate> optimize(Search search) {
        return method.apply(search);
      }
    };
  }

  /** How tables name it. */
  String name();

  /**
   * Does one run and returns its last population. The run's result is the best of these, or the
   * non-dominated ones where there are several objectives.
   */
  List<Candidate> optimize(Search search);

  /** The budget on this problem when none is given, the first generation included. */
  default long evaluations(Problem problem) {
    return 10_000;
  }

  /**
   * Its settings on this problem, as one line that is the same in every process and release. A
   * saved study refuses a method whose settings differ.
   */
  default String settings(Problem problem) {
    return "";
  }
}
