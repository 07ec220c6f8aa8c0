package org.varlab.internal.relaxation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.internal.numeric.MinimumDegree;
import org.varlab.internal.numeric.conic.Affine;
import org.varlab.internal.numeric.conic.ConicProgram;

/**
 * The matrix W that stands for V V*, where a graph needs it. Its entries on a chordal extension of
 * the graph can be completed to a semidefinite matrix just if each clique's are semidefinite.
 */
final class VoltageProducts {
  /** The voltage of one node times the conjugate of another's. */
  record Product(Affine re, Affine im) {}

  private final ConicProgram program;
  private final List<Span> magnitudes = new ArrayList<>();
  private final List<Affine> squares = new ArrayList<>();
  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final Map<List<Integer>, Product> products = new HashMap<>();

  VoltageProducts(ConicProgram program) {
    this.program = program;
  }

  /** A new node, whose voltage is known to lie in a range. */
  int node(Span magnitude) {
    magnitudes.add(magnitude);
    Span square = squared(magnitude);
    squares.add(program.variable(square.lower(), square.upper(), 1));
    neighbours.add(new ArrayList<>());
    return squares.size() - 1;
  }

  static Span squared(Span magnitude) {
    double lowest = Math.max(0, magnitude.lower());
    return new Span(lowest * lowest, magnitude.upper() * magnitude.upper());
  }

  Affine square(int node) {
    return squares.get(node);
  }

  Product product(int a, int b) {
    if (a == b) {
      return new Product(square(a), Affine.ZERO);
    }
    if (a > b) {
      Product mirrored = product(b, a);
      return new Product(mirrored.re(), mirrored.im().times(-1));
    }
    return products.computeIfAbsent(List.of(a, b), pair -> join(a, b, false));
  }

  /** The real product of a node and a later one that is in phase with it. */
  Affine inPhase(int a, int later) {
    return products.computeIfAbsent(List.of(a, later), pair -> join(a, later, true)).re();
  }

  /** Requires only the two ends of each edge to be semidefinite, which is a second-order cone. */
  void requireCones() {
    for (int a = 0; a < neighbours.size(); a++) {
      if (neighbours.get(a).isEmpty()) {
        program.nonNegative(square(a));
      }
      for (int b : neighbours.get(a)) {
        if (a < b) {
          requireSemidefinite(List.of(a, b));
        }
      }
    }
  }

  /** Requires every largest clique to be semidefinite. Call it last. */
  void requireSemidefinite() {
    MinimumDegree order =
        new MinimumDegree(
            squares.size(),
            node -> true,
            node -> neighbours.get(node).stream().mapToInt(Integer::intValue).toArray());
    boolean[] contained = new boolean[squares.size()];
    for (int step = 0; step < contained.length; step++) {
      int[] later = order.later[step];
      if (later.length > 0 && order.later[later[0]].length == later.length - 1) {
        contained[later[0]] = true;
      }
      if (!contained[step]) {
        List<Integer> clique = new ArrayList<>(List.of(order.nodeAt[step]));
        for (int other : later) {
          clique.add(order.nodeAt[other]);
        }
        requireSemidefinite(clique);
      }
    }
  }

  private void requireSemidefinite(List<Integer> clique) {
    Affine[][] re = new Affine[clique.size()][clique.size()];
    Affine[][] im = new Affine[clique.size()][clique.size()];
    for (int i = 0; i < re.length; i++) {
      for (int j = 0; j <= i; j++) {
        Product entry = product(clique.get(i), clique.get(j));
        re[i][j] = entry.re();
        im[i][j] = entry.im();
      }
    }
    program.semidefinite(re, im);
  }

  private Product join(int a, int b, boolean inPhase) {
    neighbours.get(a).add(b);
    neighbours.get(b).add(a);
    double most = magnitudes.get(a).upper() * magnitudes.get(b).upper();
    return new Product(
        program.variable(-most, most, 1), inPhase ? Affine.ZERO : program.variable(-most, most, 0));
  }
}
