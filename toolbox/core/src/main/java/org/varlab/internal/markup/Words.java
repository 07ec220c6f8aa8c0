package org.varlab.internal.markup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/** The words for quantities, the same in every table and figure. */
public final class Words {
  private Words() {}

  /** A quantity with its unit, such as "loss (MW)". */
  public static String withUnit(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /**
   * As {@link #withUnit}, with a capital for an axis. A short name is a symbol, and keeps its case.
   */
  public static String axis(String name, String unit) {
    return withUnit(name.length() > 2 ? capital(name) : name, unit);
  }

  /** The key under which a solution's units say how an objective combines its periods. */
  public static String measureKey(String objective) {
    return objective + " over periods";
  }

  /** A name with how it combines periods, if it does, such as "expected loss". */
  public static String measured(String name, UnaryOperator<String> unitOf) {
    String measure = unitOf.apply(measureKey(name));
    return measure.isEmpty() ? name : measure + " " + name;
  }

  public static String capital(String words) {
    return words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** A value with its unit. */
  public static String amount(double value, String unit) {
    return (Digits.of(value) + " " + unit).strip();
  }

  /** A share such as 0.975 as "97.5%". */
  public static String percent(double share) {
    return new BigDecimal(100 * share, new MathContext(4)).stripTrailingZeros().toPlainString()
        + "%";
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The names in any of the lists, each placed after the one that it first follows. */
  public static List<String> merged(List<? extends Collection<String>> lists) {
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

  /** R9 comes before R10; names of different kinds keep the order in which they were met. */
  private static boolean precedes(String known, String name) {
    if (known.isEmpty() || name.isEmpty() || known.charAt(0) != name.charAt(0)) {
      return true;
    }
    return known.length() != name.length()
        ? known.length() < name.length()
        : known.compareTo(name) < 0;
  }

  /** The first few items, and how many more there are. */
  public static String few(Collection<?> items, int most) {
    String first = String.join(", ", items.stream().limit(most).map(String::valueOf).toList());
    return items.size() > most ? first + " and " + (items.size() - most) + " more" : first;
  }
}
