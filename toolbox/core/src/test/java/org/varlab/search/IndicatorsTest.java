package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.search.Points.solution;
import static org.varlab.search.Points.violating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.uma.jmetal.qualityindicator.impl.InvertedGenerationalDistancePlus;
import org.uma.jmetal.qualityindicator.impl.hypervolume.impl.PISAHypervolume;
import org.varlab.BadInputException;

class IndicatorsTest {
  @Test
  void hypervolumeIsNotNormalisedUnasked() {
    List<double[]> points = List.of(new double[] {0, 0.5}, new double[] {0.5, 0});
    assertThat(Indicators.hypervolume(points, 1, 1)).isEqualTo(0.75);
    assertThat(Indicators.hypervolume(points, 2, 2)).isEqualTo(3.75);
    assertThat(Indicators.hypervolume(List.of(), 1, 1)).isZero();
  }

  @Property(seed = "2", tries = 100)
  void hypervolumeCountsTheDominatedCellsOfAGrid(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int objectives) {
    List<double[]> points = Points.onGrid(seed, 12, objectives, 6);
    // Two bits for each objective number the cells of a grid of side 4.
    long cells =
        IntStream.range(0, 1 << (2 * objectives))
            .filter(
                cell ->
                    points.stream()
                        .anyMatch(
                            p ->
                                IntStream.range(0, objectives)
                                    .allMatch(k -> p[k] <= ((cell >> (2 * k)) & 3))))
            .count();
    double[] corner = new double[objectives];
    Arrays.fill(corner, 4);
    assertThat(Indicators.hypervolume(points, corner)).isEqualTo((double) cells);
  }

  @Property(seed = "3", tries = 30)
  void indicatorsEqualJMetals(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int objectives) {
    List<double[]> front = nearSphere(seed, objectives);
    List<double[]> reference = nearSphere(seed + 1, objectives);
    double[] corner = new double[objectives];
    Arrays.fill(corner, 1);
    assertThat(Indicators.hypervolume(front, corner))
        .isCloseTo(new PISAHypervolume(corner).compute(copy(front)), within(1e-12));
    assertThat(Indicators.igdPlus(front, reference))
        .isCloseTo(
            new InvertedGenerationalDistancePlus(copy(reference)).compute(copy(front)),
            within(1e-12));
  }

  @Test
  void spacingIsTheDeviationOfNearestDistances() {
    // The nearest neighbours lie 2, 2 and 5 away.
    assertThat(
            Indicators.spacing(
                List.of(new double[] {0, 4}, new double[] {1, 3}, new double[] {3, 0})))
        .isCloseTo(Math.sqrt(3), within(1e-12));
  }

  @Test
  void aScaleSpansTheFeasiblePointsOfAllFronts() {
    List<Solution> ends = List.of(solution(10, 300), solution(20, 100));
    List<Solution> middle = List.of(solution(15, 200));
    List<Solution> infeasible = List.of(violating(1, 0, 0));
    FrontScale scale = FrontScale.of(List.of(ends, middle, infeasible));
    assertThat(scale).isEqualTo(new FrontScale(List.of(10.0, 100.0), List.of(20.0, 300.0)));
    assertThat(scale.hypervolume(ends)).isCloseTo(0.21, within(1e-12));
    assertThat(scale.hypervolume(middle)).isCloseTo(0.36, within(1e-12));
    assertThat(scale.hypervolume(infeasible)).isZero();
    assertThat(scale.igdPlus(middle, ends)).isEqualTo(0.5);
    assertThat(scale.spacing(ends)).isZero();
    assertThat(FrontScale.of(List.of(middle)).hypervolume(middle)).isCloseTo(1.21, within(1e-12));
  }

  @Test
  void badPointsAreRefused() {
    assertThatThrownBy(() -> Indicators.spacing(List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("empty");
    assertThatThrownBy(() -> Indicators.hypervolume(List.of(new double[3]), 1, 1))
        .hasMessageContaining("2 finite objectives");
  }

  private static List<double[]> nearSphere(long seed, int objectives) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      double[] point = random.doubles(objectives).toArray();
      double length = Math.sqrt(Arrays.stream(point).map(x -> x * x).sum());
      double radius = random.nextDouble(0.9, 1);
      points.add(Arrays.stream(point).map(x -> radius * x / length).toArray());
    }
    return points;
  }

  private static double[][] copy(List<double[]> points) {
    return points.stream().map(double[]::clone).toArray(double[][]::new);
  }
}
