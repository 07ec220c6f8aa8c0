package org.varlab.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.varlab.BadInputException;

/** Finds criteria by the names that people type. */
public final class CriterionNames {
  private CriterionNames() {}

  /** The exact name wins; failing that, one that differs in case, and then in its unit too. */
  public static int indexOf(List<String> criteria, String name) {
    List<UnaryOperator<String>> spellings =
        List.of(text -> text, CriterionNames::plain, text -> plain(withoutUnit(text)));
    for (UnaryOperator<String> spelling : spellings) {
      int[] found =
          IntStream.range(0, criteria.size())
              .filter(k -> spelling.apply(criteria.get(k)).equals(spelling.apply(name)))
              .toArray();
      if (found.length == 1) {
        return found[0];
      }
    }
    throw new BadInputException(
        "Unknown criterion \"%s\". Choose from: %s.".formatted(name, String.join(", ", criteria)));
  }

  /** For each criterion, its place among {@code names}, which must name each of them once. */
  public static int[] placesIn(List<String> names, List<String> criteria, String what) {
    List<Integer> named = names.stream().map(name -> indexOf(criteria, name)).toList();
    if (named.size() != criteria.size() || named.stream().distinct().count() < named.size()) {
      throw new BadInputException(
          "%s must cover each of %s once, not %s."
              .formatted(what, String.join(", ", criteria), String.join(", ", names)));
    }
    return IntStream.range(0, criteria.size()).map(named::indexOf).toArray();
  }

  public static List<String> distinct(List<String> criteria) {
    if (criteria.isEmpty()) {
      throw new BadInputException("Give at least one criterion.");
    }
    for (String name : criteria) {
      if (criteria.indexOf(name) != criteria.lastIndexOf(name)) {
        throw new BadInputException(
            "The criterion \"" + name + "\" comes twice. Give each its own name.");
      }
    }
    return List.copyOf(criteria);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h_-]+", "");
  }

  private static String withoutUnit(String name) {
    return name.replaceFirst("\\s*[(\\[][^(\\[]*[)\\]]\\s*$", "");
  }
}
