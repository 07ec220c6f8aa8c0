package org.varlab.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.search.Variable;

/** All that decides a study's runs, apart from their numbers. */
record Design(
    String problem,
    String definition,
    List<Variable> variables,
    List<String> objectives,
    String method,
    String settings,
    long evaluations,
    long seed) {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  /** The first way in which a saved design differs from this one, in words. */
  Optional<String> differenceFrom(Design saved) {
    return differs("problem", saved.problem, problem)
        .or(() -> differs("objectives", saved.objectives, objectives))
        .or(() -> variableDifferenceFrom(saved))
        .or(
            () ->
                isDefinedAs(saved)
                    ? Optional.empty()
                    : differs("definition", saved.definition, definition))
        .or(() -> differs("method", saved.method, method))
        .or(() -> differs("settings", saved.settings, settings))
        .or(() -> differs("evaluations", saved.evaluations, evaluations))
        .or(() -> differs("seed", saved.seed, seed));
  }

  /**
   * A computed weight, such as an eigenvector's, may differ in its last digits between releases.
   */
  private boolean isDefinedAs(Design saved) {
    if (saved.definition.equals(definition)) {
      return true;
    }
    double[] there = saved.numbers();
    double[] here = numbers();
    return Arrays.equals(NUMBER.split(saved.definition, -1), NUMBER.split(definition, -1))
        && IntStream.range(0, here.length)
            .allMatch(
                k -> Math.abs(here[k] - there[k]) <= 1e-12 * here[k] && Double.isFinite(here[k]));
  }

  private double[] numbers() {
    return NUMBER
        .matcher(definition)
        .results()
        .mapToDouble(each -> Double.parseDouble(each.group()))
        .toArray();
  }

  private Optional<String> variableDifferenceFrom(Design saved) {
    Optional<String> found =
        differs("number of variables", saved.variables.size(), variables.size());
    for (int i = 0; i < variables.size() && found.isEmpty(); i++) {
      found = differs("variable", saved.variables.get(i), variables.get(i));
    }
    return found;
  }

  private static Optional<String> differs(String what, Object there, Object here) {
    return there.equals(here)
        ? Optional.empty()
        : Optional.of(what + " " + there + " there, but " + here + " here");
  }
}
