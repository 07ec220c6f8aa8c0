package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.Loops;

/** Closes an open line and opens another on the loop that this makes, so a plan stays radial. */
final class BranchExchange {
  /** The loss rises on both sides of a loop's best line, so a walk ends after this many rises. */
  private static final int MOST_RISES = 2;

  private static final int DRAWS = 12;

  private final Trials trials;
  private final PlanEncoding encoding;
  private final Decoder decoder;
  private final Devices decoded;
  private final FeederTree tree;
  private int[] grown = {};

  BranchExchange(Trials trials, PlanModel model) {
    this.trials = trials;
    encoding = model.encoding;
    decoder = encoding.newDecoder();
    decoded = decoder.newDevices();
    tree = new FeederTree(model.feeder.tree().graph);
  }

  /** The branches that a point opens, one for each loop. */
  int[] open(double[] point) {
    decoder.decode(point, decoded);
    return decoded.open.clone();
  }

  /** The plans met by moving one open line along its loop, each way; the best first. */
  List<Trial> walk(Trial plan, int loop) {
    int[] open = open(plan.point());
    grow(open);
    int[] around = Loops.closedBy(tree, open[loop]);
    int start = placeOf(open[loop], around);
    List<Trial> met = new ArrayList<>();
    for (int way : new int[] {-1, 1}) {
      Trial last = plan;
      int rises = 0;
      for (int at = start + way; at >= 0 && at < around.length && rises < MOST_RISES; at += way) {
        open[loop] = around[at];
        Trial next = trials.evaluate(opening(plan.point(), open));
        rises += !last.beats(next) ? 0 : next.isFailed() ? MOST_RISES : 1;
        met.add(next);
        last = next;
      }
    }
    met.sort(Trial.BEST_FIRST);
    return met;
  }

  /**
   * A random exchange, if possible on a loop that touches the branches in {@code near}, since only
   * such exchanges interact. It adds its loop to {@code near} and the new line to {@code opened}.
   */
  double[] shake(double[] point, Set<Integer> near, Set<Integer> opened, RandomGenerator random) {
    int[] open = open(point);
    grow(open);
    for (int draw = 1; ; draw++) {
      int loop = random.nextInt(open.length);
      int[] around = Loops.closedBy(tree, open[loop]);
      boolean touches = near.isEmpty() || Arrays.stream(around).anyMatch(near::contains);
      if (draw == DRAWS || (touches && !opened.contains(open[loop]))) {
        int place = placeOf(open[loop], around);
        int reach = random.nextBoolean() ? 3 : around.length;
        int lowest = Math.max(0, place - reach);
        int others = Math.min(around.length - 1, place + reach) - lowest;
        int drawn = others == 0 ? place : lowest + random.nextInt(others);
        open[loop] = around[others > 0 && drawn >= place ? drawn + 1 : drawn];
        Arrays.stream(around).forEach(near::add);
        opened.add(open[loop]);
        return opening(point, open);
      }
    }
  }

  private void grow(int[] open) {
    if (!Arrays.equals(open, grown)) {
      grown = open.clone();
      tree.regrow(open);
    }
  }

  private double[] opening(double[] point, int[] open) {
    double[] changed = point.clone();
    encoding.open(changed, open);
    return changed;
  }

  private static int placeOf(int branch, int[] around) {
    return IntStream.range(0, around.length)
        .filter(i -> around[i] == branch)
        .findAny()
        .orElseThrow();
  }
}
