package org.varlab.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Methods minimise {@code -x} to maximise {@code x}, and a solution then reports both. These turn
 * one name into the other, given a solution's objectives: readers see x, and choices go by -x.
 */
public final class Maximised {
  private Maximised() {}

  /** -1 if this name stands for an objective that is maximised, and otherwise 1. */
  public static int sign(String name, Map<String, Double> reported) {
    return name.startsWith("-") && reported.containsKey(name.substring(1)) ? -1 : 1;
  }

  /** The name under which a reader sees an objective. */
  public static String shown(String name, Map<String, Double> reported) {
    return sign(name, reported) < 0 ? name.substring(1) : name;
  }

  /** The objectives that a reader sees. */
  public static Map<String, Double> shown(Map<String, Double> reported) {
    Map<String, Double> shown = new LinkedHashMap<>(reported);
    shown.keySet().removeIf(name -> sign(name, reported) < 0);
    return shown;
  }

  /** The name of what is minimised for the sake of an objective. */
  public static String minimised(String name, Map<String, Double> reported) {
    return reported.containsKey("-" + name) ? "-" + name : name;
  }

  /** The same for several. */
  public static List<String> minimised(List<String> names, Map<String, Double> reported) {
    return names.stream().map(name -> minimised(name, reported)).toList();
  }
}
