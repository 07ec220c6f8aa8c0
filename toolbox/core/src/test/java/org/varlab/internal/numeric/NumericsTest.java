package org.varlab.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericsTest {
  @Test
  void derivativesOfATermMatchDifferencesOfItsFormula() {
    Monomial term =
        Monomial.wave(Complex.ofCartesian(2, -3), 3, 4)
            .times(0, 2)
            .times(1, 1)
            .times(2, -3)
            .times(0, 1);
    double[] x = {1.1, -0.7, 0.9, 0.4, -0.3};
    ProgramPoint point = new ProgramPoint(1);
    for (int i = 0; i < 5; i++) {
      point.set(i, x[i], i > 2);
    }
    double[] gradient = new double[5];
    double[] hessian = new double[25];
    int[] places = term.places(i -> i, (i, j) -> 5 * Math.max(i, j) + Math.min(i, j));
    term.differentiate(point, 1, places, gradient, hessian, new double[12]);

    assertThat(term.value(point)).isCloseTo(formula(x, 0, 0, 0, 0), within(1e-12));
    double h = 1e-4;
    for (int i = 0; i < 5; i++) {
      double slope = (formula(x, i, h, 0, 0) - formula(x, i, -h, 0, 0)) / (2 * h);
      assertThat(gradient[i]).isCloseTo(slope, within(1e-5));
      for (int j = 0; j <= i; j++) {
        double even = formula(x, i, h, j, h) + formula(x, i, -h, j, -h);
        double odd = formula(x, i, h, j, -h) + formula(x, i, -h, j, h);
        assertThat(hessian[5 * i + j]).isCloseTo((even - odd) / (4 * h * h), within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void factorsSolveAndCountNegativeEigenvaluesAsEjmlDoes(int seed) {
    int size = 30;
    SplittableRandom random = new SplittableRandom(seed);
    // The first ten unknowns have no diagonal, so only their partners make them pivots.
    int[] partner = IntStream.range(0, size).map(i -> i < 20 ? (i + 10) % 20 : i).toArray();
    DMatrixRMaj dense = new DMatrixRMaj(size, size);
    List<int[]> entries = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (j == partner[i] || (i == j ? i >= 10 : random.nextInt(8) == 0)) {
          dense.set(i, j, random.nextDouble(-1, 1));
          dense.set(j, i, dense.get(i, j));
          entries.add(new int[] {i, j});
        }
      }
    }
    SparseLdl factors =
        new SparseLdl(
            entries.stream().mapToInt(e -> e[0]).toArray(),
            entries.stream().mapToInt(e -> e[1]).toArray(),
            partner);
    double[] values = entries.stream().mapToDouble(e -> dense.get(e[0], e[1])).toArray();
    int negative = factors.factor(values, new double[size]);
    double[] vector = random.doubles(size).toArray();
    DMatrixRMaj expected = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(dense, new DMatrixRMaj(vector), expected);
    factors.solve(vector);

    assertThat(vector).containsExactly(expected.data, within(1e-7));
    var eigenvalues = DecompositionFactory_DDRM.eig(size, false, true);
    assertThat(eigenvalues.decompose(dense)).isTrue();
    assertThat(IntStream.range(0, size).filter(i -> eigenvalues.getEigenvalue(i).real < 0))
        .hasSize(negative);
  }

  /** The solution is that printed by Hock and Schittkowski (1981). */
  @Test
  void solvesHockAndSchittkowskisProblem71() {
    SmoothProgram program = new SmoothProgram(0.1, 1e4);
    for (double guess : new double[] {1, 5, 5, 1}) {
      program.variable(1, 5, guess);
    }
    List<Monomial> squares = new ArrayList<>(List.of(Monomial.constant(-40)));
    for (int i = 0; i < 4; i++) {
      squares.add(Monomial.constant(1).times(i, 2));
      program.minimize(
          i < 3 ? Monomial.linear(1, 0).times(3, 1).times(i, 1) : Monomial.linear(1, 2));
    }
    program.equation(squares, Monomial.NONE);
    Monomial product = Monomial.linear(1, 0).times(1, 1).times(2, 1).times(3, 1);
    program.softLimit(List.of(product), 25, SmoothProgram.INFINITY);
    InteriorPoint solver = new InteriorPoint(program);

    assertThat(solver.solve(() -> {})).isTrue();
    assertThat(IntStream.range(0, 4).mapToDouble(solver::value).toArray())
        .containsExactly(new double[] {1, 4.7429994, 3.8211503, 1.3794082}, within(1e-6));
  }

  /**
   * Wächter and Biegler's (2000) problem, on which no step that keeps the linearised rows gets
   * anywhere: the least x with x² - y = 1, x - z = 1/2 and y, z ≥ 0, from x = -2.
   */
  @Test
  void escapesWhereLinearisedRowsLeaveNoRoom() {
    InteriorPoint solver = new InteriorPoint(parabola(SmoothProgram.INFINITY));
    assertThat(solver.solve(() -> {})).isTrue();
    assertThat(solver.value(0)).isCloseTo(1, within(1e-6));
  }

  @Test
  void givesUpSoonOnHardLimitsThatConflict() {
    int[] iterations = {0};
    assertThat(new InteriorPoint(parabola(0.25)).solve(() -> iterations[0]++)).isFalse();
    assertThat(iterations[0]).isLessThan(200);
  }

  @Test
  void aPivotOfZeroWaitsForItsNeighbours() {
    // A path of four unknowns with no diagonal has the eigenvalues ±0.618 and ±1.618.
    SparseLdl factors =
        new SparseLdl(new int[] {0, 1, 2}, new int[] {1, 2, 3}, new int[] {0, 1, 2, 3});
    assertThat(factors.factor(new double[] {1, 1, 1}, new double[4])).isEqualTo(2);
    double[] vector = {2, 4, 6, 3};
    factors.solve(vector);
    assertThat(vector).containsExactly(new double[] {1, 2, 3, 4}, within(1e-12));
  }

  private static SmoothProgram parabola(double largestZ) {
    SmoothProgram program = new SmoothProgram(0.1, SmoothProgram.INFINITY);
    int x = program.free(-2);
    int y = program.variable(0, SmoothProgram.INFINITY, 1);
    int z = program.variable(0, largestZ, 1);
    program.minimize(Monomial.linear(1, x));
    program.equation(
        List.of(Monomial.constant(1).times(x, 2), Monomial.linear(-1, y), Monomial.constant(-1)),
        y);
    program.equation(
        List.of(Monomial.linear(1, x), Monomial.linear(-1, z), Monomial.constant(-0.5)), z);
    return program;
  }

  /** The least x + y on the unit disc is minus the root of 2. */
  @Test
  void certificateHoldsAtEveryIterateAndIsTightAtTheLast() {
    SmoothProgram program = new SmoothProgram(0.1, 1e4);
    int x = program.variable(-3, 3, 2.5);
    int y = program.variable(-3, 3, -1);
    program.minimize(Monomial.linear(1, x));
    program.minimize(Monomial.linear(1, y));
    program.limit(
        List.of(Monomial.constant(1).times(x, 2), Monomial.constant(1).times(y, 2)),
        -SmoothProgram.INFINITY,
        1);
    InteriorPoint solver = new InteriorPoint(program);
    List<Double> bounds = new ArrayList<>();
    solver.solve(() -> bounds.add(Certificate.lowerBound(program, solver, program.ranges())));

    assertThat(bounds).hasSizeGreaterThan(4).allMatch(bound -> bound <= -Math.sqrt(2));
    assertThat(Certificate.lowerBound(program, solver, program.ranges()))
        .isBetween(-Math.sqrt(2) - 1e-6, -Math.sqrt(2));
  }

  private static double formula(double[] at, int i, double di, int j, double dj) {
    double[] x = at.clone();
    x[i] += di;
    x[j] += dj;
    double angle = x[3] - x[4];
    return Math.pow(x[0], 3)
        * x[1]
        / Math.pow(x[2], 3)
        * (2 * Math.cos(angle) + 3 * Math.sin(angle));
  }
}
