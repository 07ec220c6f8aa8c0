package org.varlab.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.varlab.search.Solution;

/** The words for quantities and solutions, the same in every table and figure. */
final class Labels {
  private static final int FEW_CONTROLS = 6;
  private static final int FEW_LIMITS = 4;

  private Labels() {}

  /** A quantity with its unit, such as "loss (MW)". */
  static String of(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  static String of(String name, Solution solution) {
    return of(name, solution.unit(name));
  }

  /** As {@link #of}, with a capital for an axis. A short name is a symbol, and keeps its case. */
  static String axis(String name, String unit) {
    return of(name.length() > 2 ? capital(name) : name, unit);
  }

  static String axis(String name, Solution solution) {
    return axis(name, solution.unit(name));
  }

  static String capital(String words) {
    return words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** A value with its unit. */
  static String amount(double value, String unit) {
    return (Digits.of(value) + " " + unit).strip();
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Plans that place a few devices are named by their places; other solutions are numbered. */
  static List<String> names(List<Solution> solutions) {
    Set<Set<String>> places =
        solutions.stream().map(s -> s.controls().keySet()).collect(Collectors.toSet());
    boolean byPlace =
        solutions.size() > 1
            && places.size() == solutions.size()
            && places.stream().allMatch(p -> !p.isEmpty() && p.size() <= FEW_CONTROLS);
    List<String> names = new ArrayList<>();
    for (Solution solution : solutions) {
      names.add(
          byPlace ? String.join(" ", solution.controls().keySet()) : "#" + (names.size() + 1));
    }
    return names;
  }

  /** Every control that any of the solutions sets. */
  static List<String> controls(List<Solution> solutions) {
    return merged(solutions.stream().map(s -> s.controls().keySet()).toList());
  }

  /** The names in any of the lists, each placed after the one that it first follows. */
  static List<String> merged(List<? extends Collection<String>> lists) {
    List<String> all = new ArrayList<>();
    for (Collection<String> names : lists.stream().distinct().toList()) {
      int next = 0;
      for (String name : names) {
        if (!all.contains(name)) {
          while (next < all.size()
              && !names.contains(all.get(next))
              && precedes(all.get(next), name)) {
            next++;
          }
          all.add(next, name);
        }
        next = all.indexOf(name) + 1;
      }
    }
    return all;
  }

  /** The unit that any of the solutions gives for a name. */
  static String unit(String name, List<Solution> solutions) {
    return solutions.stream()
        .map(s -> s.unit(name))
        .filter(u -> !u.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** The limits that a solution breaks, in a few words. */
  static String broken(Solution solution) {
    if (solution.candidate().isFailed()) {
      return "no result";
    }
    int count = solution.violations().size();
    return solution.violations().stream()
            .limit(FEW_LIMITS)
            .map(v -> v.limit())
            .collect(Collectors.joining(", "))
        + (count > FEW_LIMITS ? " and " + (count - FEW_LIMITS) + " more" : "");
  }

  /** R9 comes before R10; names of different kinds keep the order in which they were met. */
  private static boolean precedes(String known, String name) {
    if (known.isEmpty() || name.isEmpty() || known.charAt(0) != name.charAt(0)) {
      return true;
    }
    return known.length() != name.length()
        ? known.length() < name.length()
        : known.compareTo(name) < 0;
  }
}
