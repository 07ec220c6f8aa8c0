package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Candidates and solutions made from bare objectives, which are named a, b and c. */
public final class Points {
  private Points() {}

  public static Candidate candidate(double... objectives) {
    return Candidate.of(objectives, objectives, 0);
  }

  public static Solution solution(double... objectives) {
    return violating(0, objectives);
  }

  public static Solution violating(double violation, double... objectives) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int k = 0; k < objectives.length; k++) {
      named.put("abc".substring(k, k + 1), objectives[k]);
    }
    return new Solution(
        Candidate.of(objectives, objectives, violation), Map.of(), named, List.of(), Map.of());
  }

  /** Whole-numbered points below {@code range}; a small range gives ties and duplicates. */
  public static List<double[]> onGrid(long seed, int count, int objectives, int range) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] point = new double[objectives];
      Arrays.setAll(point, k -> random.nextInt(range));
      points.add(point);
    }
    return points;
  }
}
