package org.varlab.internal.radial;

import static org.varlab.internal.radial.FeederTree.NONE;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The loops that a feeder's ties would close, and through them its radial configurations. Sources
 * count as one bus, so a path between two of them is a loop. Immutable.
 *
 * <p>A branch's signature is the set of loops that it lies on. Opening one branch for each loop
 * leaves a radial feeder exactly when their signatures are linearly independent modulo 2.
 */
public final class Loops {
  private final int[] ties;

  /** The branches of each loop, in order around it. */
  private final int[][] around;

  /** For each branch, the loops that it lies on, and its place in each. */
  private final int[][] loopsOf;

  private final int[][] placesOf;

  public Loops(FeederTree tree) {
    FeederGraph graph = tree.graph;
    ties =
        Arrays.stream(graph.branchAt)
            .filter(branch -> tree.nodeOfBranch[branch] == NONE)
            .distinct()
            .sorted()
            .toArray();
    around = Arrays.stream(ties).mapToObj(tie -> closedBy(tree, tie)).toArray(int[][]::new);
    loopsOf = new int[tree.nodeOfBranch.length][0];
    placesOf = new int[loopsOf.length][0];
    for (int loop = 0; loop < ties.length; loop++) {
      for (int place = 0; place < around[loop].length; place++) {
        int branch = around[loop][place];
        loopsOf[branch] = plus(loopsOf[branch], loop);
        placesOf[branch] = plus(placesOf[branch], place);
      }
    }
  }

  /** The loop that an open branch would close: down to its from end, itself, and up again. */
  public static int[] closedBy(FeederTree tree, int open) {
    int one = tree.nodeOfBus[tree.graph.from[open]];
    int other = tree.nodeOfBus[tree.graph.to[open]];
    ArrayDeque<Integer> loop = new ArrayDeque<>(List.of(open));
    while (one != other && Math.max(one, other) >= tree.sources) {
      // The later node cannot be the other's ancestor, so it is the one to step up from.
      if (one > other) {
        loop.addFirst(tree.branchOfNode[one]);
        one = tree.parent[one];
      } else {
        loop.addLast(tree.branchOfNode[other]);
        other = tree.parent[other];
      }
    }
    return loop.stream().mapToInt(Integer::intValue).toArray();
  }

  public int count() {
    return ties.length;
  }

  public int length(int loop) {
    return around[loop].length;
  }

  /** The branches that are open in the feeder as given, one for each loop. */
  public int[] ties() {
    return ties.clone();
  }

  /** The places, one on each loop, that an {@link Opener} turns into this radial configuration. */
  public int[] places(int[] open) {
    int[] owner = new int[ties.length];
    Arrays.fill(owner, NONE);
    int[] visitor = owner.clone();
    for (int branch : open) {
      if (!assign(branch, branch, owner, visitor)) {
        throw new IllegalArgumentException("Opening " + Arrays.toString(open) + " is not radial.");
      }
    }
    Arrays.setAll(owner, loop -> place(owner[loop], loop));
    return owner;
  }

  /** How many radial configurations there are, by Kirchhoff's theorem on the loops. */
  public BigInteger configurations() {
    int count = ties.length;
    BigInteger[][] shared = new BigInteger[count][count];
    for (BigInteger[] row : shared) {
      Arrays.fill(row, BigInteger.ZERO);
    }
    for (int branch = 0; branch < loopsOf.length; branch++) {
      for (int i : loopsOf[branch]) {
        for (int j : loopsOf[branch]) {
          boolean sameWay = leadsDown(branch, i) == leadsDown(branch, j);
          shared[i][j] = shared[i][j].add(BigInteger.valueOf(sameWay ? 1 : -1));
        }
      }
    }
    // Bareiss's elimination stays in whole numbers. The matrix is positive definite: no pivoting.
    BigInteger pivot = BigInteger.ONE;
    for (int k = 0; k < count; k++) {
      for (int i = k + 1; i < count; i++) {
        for (int j = i; j < count; j++) {
          BigInteger cross = shared[k][i].multiply(shared[k][j]);
          shared[i][j] = shared[i][j].multiply(shared[k][k]).subtract(cross).divide(pivot);
        }
      }
      pivot = shared[k][k];
    }
    return pivot;
  }

  /** The branches on loops, grouped by signature: those of one group are in series. */
  int[][] chains() {
    Map<List<Integer>, List<Integer>> inSeries = new LinkedHashMap<>();
    for (int branch = 0; branch < loopsOf.length; branch++) {
      if (loopsOf[branch].length > 0) {
        List<Integer> signature = Arrays.stream(loopsOf[branch]).boxed().toList();
        inSeries.computeIfAbsent(signature, key -> new ArrayList<>()).add(branch);
      }
    }
    return inSeries.values().stream()
        .map(chain -> chain.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  /** Turns any place on each loop into a radial configuration. Scratch space for one thread. */
  public final class Opener {
    /** The signatures of the branches opened so far, reduced to differ in their lowest loop. */
    private final BitSet[] byLowestLoop = new BitSet[ties.length];

    private final BitSet signature = new BitSet();

    public Opener() {
      Arrays.setAll(byLowestLoop, loop -> new BitSet());
    }

    /**
     * Opens the branch at each loop's place. If that would cut buses off, the nearest on the loop
     * that does not is opened instead, or failing that a tie.
     */
    public void open(int[] places, int[] open) {
      for (BitSet reduced : byLowestLoop) {
        reduced.clear();
      }
      for (int loop = 0; loop < ties.length; loop++) {
        open[loop] = openNear(around[loop], places[loop]);
        if (open[loop] == NONE) {
          open[loop] = openNear(ties, loop);
        }
      }
    }

    private int openNear(int[] branches, int place) {
      for (int tried = 0; tried < 2 * branches.length; tried++) {
        int at = place + (tried % 2 == 0 ? tried / 2 : -(tried + 1) / 2);
        if (at >= 0 && at < branches.length && tryOpening(branches[at]) != NONE) {
          return branches[at];
        }
      }
      return NONE;
    }

    /** Returns where its reduced signature is kept, or NONE if it depends on the earlier ones. */
    int tryOpening(int branch) {
      signature.clear();
      for (int loop : loopsOf[branch]) {
        signature.set(loop);
      }
      for (int lowest = signature.nextSetBit(0); lowest >= 0; lowest = signature.nextSetBit(0)) {
        if (byLowestLoop[lowest].isEmpty()) {
          byLowestLoop[lowest].or(signature);
          return lowest;
        }
        signature.xor(byLowestLoop[lowest]);
      }
      return NONE;
    }

    /** Closes again the last branch opened, given what {@link #tryOpening} returned. */
    void close(int kept) {
      byLowestLoop[kept].clear();
    }
  }

  /** Finds a branch a loop of its own, moving others aside: Kuhn's augmenting path. */
  private boolean assign(int branch, int newcomer, int[] owner, int[] visitor) {
    for (int loop : loopsOf[branch]) {
      if (owner[loop] == NONE) {
        owner[loop] = branch;
        return true;
      }
    }
    for (int loop : loopsOf[branch]) {
      if (visitor[loop] != newcomer) {
        visitor[loop] = newcomer;
        if (assign(owner[loop], newcomer, owner, visitor)) {
          owner[loop] = branch;
          return true;
        }
      }
    }
    return false;
  }

  private int place(int branch, int loop) {
    return placesOf[branch][Arrays.binarySearch(loopsOf[branch], loop)];
  }

  private boolean leadsDown(int branch, int loop) {
    return place(branch, loop) < place(ties[loop], loop);
  }

  private static int[] plus(int[] values, int value) {
    return IntStream.concat(Arrays.stream(values), IntStream.of(value)).toArray();
  }
}
