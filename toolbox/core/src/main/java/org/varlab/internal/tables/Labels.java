package org.varlab.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;

/** The words for solutions and their figures, the same in every table and figure. */
public final class Labels {
  private static final int FEW_CONTROLS = 6;
  private static final int FEW_LIMITS = 4;

  private Labels() {}

  public static String of(String name, Tabulated solution) {
    return of(name, List.of(solution));
  }

  /** A name with the unit that any of the solutions gives for it. */
  public static String of(String name, List<? extends Tabulated> solutions) {
    return Words.withUnit(Words.measured(name, key -> unit(key, solutions)), unit(name, solutions));
  }

  public static String axis(String name, Tabulated solution) {
    return axis(name, List.of(solution));
  }

  public static String axis(String name, List<? extends Tabulated> solutions) {
    return Words.axis(Words.measured(name, key -> unit(key, solutions)), unit(name, solutions));
  }

  /** Plans that place a few devices are named by their places; other solutions are numbered. */
  public static List<String> names(List<? extends Tabulated> solutions) {
    Set<Set<String>> places =
        solutions.stream().map(s -> s.controls().keySet()).collect(Collectors.toSet());
    boolean byPlace =
        solutions.size() > 1
            && places.size() == solutions.size()
            && places.stream().allMatch(p -> !p.isEmpty() && p.size() <= FEW_CONTROLS);
    List<String> names = new ArrayList<>();
    for (Tabulated solution : solutions) {
      names.add(
          byPlace ? String.join(" ", solution.controls().keySet()) : "#" + (names.size() + 1));
    }
    return names;
  }

  /** Every control that any of the solutions sets. */
  public static List<String> controls(List<? extends Tabulated> solutions) {
    return Words.merged(solutions.stream().map(s -> s.controls().keySet()).toList());
  }

  /** The unit that any of the solutions gives for a name. */
  public static String unit(String name, List<? extends Tabulated> solutions) {
    return solutions.stream()
        .map(s -> s.unit(name))
        .filter(u -> !u.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** The limits that a solution breaks, in a few words. */
  public static String broken(Tabulated solution) {
    if (solution.isFailed()) {
      return "no result";
    }
    return Words.few(solution.violations().stream().map(v -> v.limit()).toList(), FEW_LIMITS);
  }

  /** What to call the things to choose from, which are solutions if there are any. */
  public static String noun(List<? extends Tabulated> solutions) {
    return solutions.isEmpty() ? "alternative" : "solution";
  }

  public static String normalised(Object normalization) {
    return "Normalisation, " + normalization + ".";
  }

  public static String weights(Map<String, Double> weights) {
    return weights.entrySet().stream()
        .map(weight -> weight.getKey() + " " + Digits.rough(weight.getValue()))
        .collect(Collectors.joining(", "));
  }
}
