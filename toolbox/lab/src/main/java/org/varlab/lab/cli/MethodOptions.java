package org.varlab.lab.cli;

import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.exact.Gradient;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.Exhaustive;
import org.varlab.search.Lshade;
import org.varlab.search.Mode;
import org.varlab.search.Nsga2;
import org.varlab.search.Optimizer;
import org.varlab.search.ParetoLocalSearch;
import org.varlab.search.Spea2;
import picocli.CommandLine.Option;

/** The options that choose a method and size it. */
final class MethodOptions {
  private static final String NAMES =
      "de, mode, spea2, ga, exhaustive, nsga2, lshade, gradient, local-search";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of " + NAMES + ". Default: the strongest that fits.")
  @Nullable String name;

  @Option(names = "--population", paramLabel = "N", description = "Default: the method's own.")
  @Nullable Integer population;

  @Option(names = "--generations", paramLabel = "N", description = "Default: the method's own.")
  @Nullable Integer generations;

  @Option(names = "--insist", description = "Enumerate however long it takes.")
  boolean insist;

  /** The method asked for, or else {@code strongest}; {@code ga} is that of the problem's paper. */
  Optimizer choose(String strongest, Supplier<Optimizer> ga) {
    String chosen =
        name != null ? name.toLowerCase(Locale.ROOT) : insist ? "exhaustive" : strongest;
    if (insist && !chosen.equals("exhaustive")) {
      throw new BadInputException("--insist goes only with --method exhaustive.");
    }
    return switch (chosen) {
      case "de" ->
          sized(
              DifferentialEvolution.basu(),
              DifferentialEvolution::population,
              DifferentialEvolution::generations);
      case "mode" -> sized(Mode.basu(), Mode::population, Mode::generations);
      case "spea2" -> sized(Spea2.basu(), Spea2::population, Spea2::generations);
      case "nsga2" -> sized(Nsga2.standard(), Nsga2::population, Nsga2::generations);
      case "ga" -> ga.get();
      case "lshade" -> unsized(Lshade.standard(), chosen);
      case "gradient" -> unsized(Gradient.standard(), chosen);
      case "local-search" -> unsized(ParetoLocalSearch.standard(), chosen);
      case "exhaustive" ->
          unsized(insist ? Exhaustive.standard().insist() : Exhaustive.standard(), chosen);
      default ->
          throw new BadInputException(
              "Unknown method \"" + name + "\". Choose from: " + NAMES + ".");
    };
  }

  /** A method with the population and generations that were given. */
  <T extends Optimizer> T sized(
      T method,
      BiFunction<T, Integer, T> withPopulation,
      BiFunction<T, Integer, T> withGenerations) {
    T resized = population == null ? method : withPopulation.apply(method, population);
    return generations == null ? resized : withGenerations.apply(resized, generations);
  }

  private Optimizer unsized(Optimizer method, String chosen) {
    if (population != null || generations != null) {
      throw new BadInputException(
          "The method "
              + chosen
              + " takes no --population or --generations. They go with de, mode, spea2, nsga2 and ga; --evaluations sets any method's budget.");
    }
    return method;
  }
}
