package org.varlab.decision;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.sheet.Sheets;

/**
 * Weights from judgements of how many times one criterion matters more than another, by Saaty's
 * analytic hierarchy process: the principal eigenvector of the matrix of judgements.
 *
 * <pre>{@code
 * Pairwise.of("cost", "loss", "emission")
 *     .prefer("cost", "loss", 3).prefer("cost", "emission", 5).prefer("loss", "emission", 2)
 *     .weights()
 * }</pre>
 *
 * <p>Immutable: each judgement returns a copy.
 *
 * @since 1.1.0
 */
public final class Pairwise implements Showable {
  private static final double TOLERATED = 0.1;

  /**
   * Saaty's mean consistency index of random matrices, from three criteria up. The 1.48 that is
   * often printed for twelve breaks the rise of the series, and later simulations give 1.54.
   */
  private static final double[] RANDOM_INDEX = {
    0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.54, 1.56, 1.57, 1.59
  };

  private final List<String> criteria;

  /** A pair that is not yet judged has 0. */
  private final double[][] matrix;

  private Pairwise(List<String> criteria, double[][] matrix) {
    this.criteria = criteria;
    this.matrix = matrix;
  }

  /**
   * Criteria of which every pair is still to be judged.
   *
   * @throws BadInputException if there is none, or one comes twice
   */
  public static Pairwise of(String... criteria) {
    double[][] matrix = new double[criteria.length][criteria.length];
    for (int k = 0; k < matrix.length; k++) {
      matrix[k][k] = 1;
    }
    return new Pairwise(CriterionNames.distinct(List.of(criteria)), matrix);
  }

  /**
   * Reads the judgements of these criteria from a text file or a workbook. It holds a square
   * matrix, or one half of it, in which a cell such as 3 or 1/3 says how many times its row's
   * criterion matters more than its column's; or a row such as "cost, loss, 3" for each pair. A
   * matrix with no names follows the criteria's order.
   *
   * @throws BadInputException if the file cannot be read, is of other criteria, or has a pair whose
   *     two cells are not reciprocal
   */
  public static Pairwise read(Path file, List<String> criteria) {
    return TypedJudgements.in(Sheets.in(file, notice -> {}), file.toString(), criteria);
  }

  /**
   * Judges one pair, in place of any earlier judgement of it. On Saaty's scale 1 is equal, 3
   * moderately more important, 5 strongly, 7 very strongly and 9 extremely.
   *
   * @throws BadInputException if a criterion is unknown, both are the same, or {@code times} is not
   *     above 0
   */
  public Pairwise prefer(String criterion, String over, double times) {
    int row = CriterionNames.indexOf(criteria, criterion);
    int column = CriterionNames.indexOf(criteria, over);
    if (row == column || !(times > 0 && Double.isFinite(times + 1 / times))) {
      throw new BadInputException(
          "A judgement needs two different criteria and a number above 0, not %s over %s by %s."
              .formatted(criterion, over, times));
    }
    double[][] judged = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    judged[row][column] = times;
    judged[column][row] = 1 / times;
    return new Pairwise(criteria, judged);
  }

  /** What is compared. */
  public List<String> criteria() {
    return criteria;
  }

  /**
   * The weights, by the criteria's names.
   *
   * @throws BadInputException if a pair is not judged
   */
  public Weights weights() {
    return Weights.named(criteria, eigenvector());
  }

  /**
   * How far the judgements contradict each other, as a share of what random ones would: 0 if they
   * agree wholly, as two criteria always do. Above 15 criteria the random index is that of 15.
   *
   * @throws BadInputException if a pair is not judged
   */
  public double consistencyRatio() {
    double eigenvalue = Arrays.stream(times(eigenvector())).sum();
    int n = criteria.size();
    if (n < 3 || eigenvalue - n < 1e-12) {
      return 0;
    }
    return (eigenvalue - n) / (n - 1) / RANDOM_INDEX[Math.min(n - 3, RANDOM_INDEX.length - 1)];
  }

  /**
   * Whether the consistency ratio is at most Saaty's 0.1.
   *
   * @throws BadInputException if a pair is not judged
   */
  public boolean isConsistent() {
    return consistencyRatio() <= TOLERATED;
  }

  @Override
  public List<?> shownAs() {
    return ChoiceTables.parts(this);
  }

  @Override
  public String toString() {
    return "pairwise comparisons of " + String.join(", ", criteria);
  }

  /** Of the largest eigenvalue, which is real for any matrix of positive numbers. */
  private double[] eigenvector() {
    checkComplete();
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.length, true);
    eigen.decompose(new DMatrixRMaj(matrix));
    int largest =
        IntStream.range(0, matrix.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
            .orElseThrow();
    return Weights.shares(
        criteria, Arrays.stream(eigen.getEigenVector(largest).data).map(Math::abs).toArray());
  }

  private double[] times(double[] vector) {
    return DecisionRule.WEIGHTED_SUM.scores(matrix, vector);
  }

  private void checkComplete() {
    for (int row = 0; row < matrix.length; row++) {
      for (int column = row + 1; column < matrix.length; column++) {
        if (matrix[row][column] == 0) {
          throw new BadInputException(
              "%s and %s are not compared. Every pair of criteria needs a judgement."
                  .formatted(criteria.get(row), criteria.get(column)));
        }
      }
    }
  }

  /**
   * A sentence that gives the consistency ratio, and warns if it is too high.
   *
   * @since 1.2.0
   */
  public String consistency() {
    String ratio = Digits.fixed(consistencyRatio(), 3);
    return isConsistent()
        ? "The consistency ratio is " + ratio + "."
        : "Warning: the consistency ratio is "
            + ratio
            + ", above 0.1. The judgements are inconsistent: revise them before you trust these weights.";
  }
}
