package org.varlab.lab.cli;

import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.search.Exhaustive;
import org.varlab.search.Optimizer;
import org.varlab.search.Penalized;
import org.varlab.search.PopulationMethod;
import org.varlab.search.Problem;
import org.varlab.study.Methods;
import picocli.CommandLine.Option;

/** The options that choose a method from the registry and size it. */
final class MethodOptions {
  /** Read only when help is shown. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Methods.names().iterator();
    }
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: the strongest that fits.")
  @Nullable String name;

  @Option(names = "--population", paramLabel = "N", description = "Default: the method's own.")
  @Nullable Integer population;

  @Option(names = "--generations", paramLabel = "N", description = "Default: the method's own.")
  @Nullable Integer generations;

  @Option(names = "--insist", description = "Enumerate however long it takes.")
  boolean insist;

  @Option(
      names = "--penalty",
      paramLabel = "K",
      description =
          "Rank by the objective plus K times the squared violations in p.u. Default: feasible solutions first.")
  @Nullable Double penalty;

  /** The problem as the method sees it. */
  Problem ranked(Problem problem) {
    return penalty == null ? problem : Penalized.of(problem, penalty);
  }

  /** The method asked for, or else the problem's default. */
  Optimizer choose(Problem problem) {
    return choose(problem, ranked(problem)::defaultMethod);
  }

  /** The same, with a command's own default. */
  Optimizer choose(Problem problem, Supplier<String> usual) {
    String chosen = name != null ? name : insist ? "exhaustive" : usual.get();
    Optimizer method = Methods.named(chosen, problem);
    if (insist) {
      if (!(method instanceof Exhaustive exhaustive)) {
        throw new BadInputException("--insist goes only with --method exhaustive.");
      }
      method = exhaustive.insist();
    }
    if (population == null && generations == null) {
      return method;
    }
    if (!(method instanceof PopulationMethod sizable)) {
      throw new BadInputException(
          "The method "
              + chosen
              + " takes no --population or --generations. They go with a population method, such as de, nsga2 or ga; --evaluations sets any method's budget.");
    }
    PopulationMethod sized = population == null ? sizable : sizable.population(population);
    return generations == null ? sized : sized.generations(generations);
  }
}
