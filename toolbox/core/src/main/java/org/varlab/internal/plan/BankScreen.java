package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.MarginalLoss;
import org.varlab.internal.radial.RadialLanes;
import org.varlab.internal.structure.MoveScreen;

/**
 * Screens the moves of a capacitor placement from one flow: the loss is taken as quadratic in the
 * banks and the voltages as linear. Moves that remove, replace and buy the same types cost the
 * same, so of each such kind it keeps the few that violate and lose least, and the few that would
 * lose least although they seem to violate.
 */
public final class BankScreen implements MoveScreen {
  private static final int KEPT = 2;

  private final FeederEngine engine;
  private final BankPerSite banks;
  private final FeederTree tree;
  private final MarginalLoss loss;
  private final int levels;
  private final double perMvar;

  // By node, with one bank emptied: the slopes of the loss, of the violation and of the lowest
  // voltage's shortfall, against reactive demand.
  private final double[] lossSlope;
  private final double[] violationSlope;
  private final double[] shortfallSlope;
  private final double[] vm;

  /** The rise in voltage for each p.u. of reactive power through a p.u. of reactance. */
  private final double[] gain;

  private final double[] pathReactance;
  private final int[] fork;
  private double lossChange;
  private double violation;
  private double shortfall;

  public BankScreen(FeederModel model, BankPerSite banks) {
    engine = model.engine();
    this.banks = banks;
    tree = model.tree();
    loss = new MarginalLoss(tree);
    perMvar = 1 / tree.network.baseMva();
    levels = banks.mvar.length + 1;
    lossSlope = new double[tree.size];
    violationSlope = new double[tree.size];
    shortfallSlope = new double[tree.size];
    gain = new double[tree.size];
    vm = new double[tree.size];
    pathReactance = new double[tree.size];
    fork = new int[tree.size];
    for (int node = tree.sources; node < tree.size; node++) {
      pathReactance[node] = pathReactance[tree.parent[node]] + tree.x[node];
    }
  }

  @Override
  public Optional<List<Move>> promising(double[] point, boolean exchanges) {
    FeederLanes state = engine.solve(point);
    if (!state.converged()) {
      return Optional.empty();
    }
    RadialLanes flow = state.firstLevel();
    loss.measure(flow);
    Arrays.setAll(vm, node -> flow.vm(0, node));
    Arrays.setAll(gain, node -> tree.scale[node] / vm[node]);
    Set<Move> moves = new LinkedHashSet<>();
    for (int type = exchanges ? 1 : 0; type < (exchanges ? levels : 1); type++) {
      @Nullable Leaders[] kinds = new Leaders[2 * levels * levels];
      for (int site = exchanges ? 0 : NOTHING; site < (exchanges ? point.length : 0); site++) {
        if (site == NOTHING || point[site] == type) {
          rank(point, site, kinds);
        }
      }
      for (Leaders kind : kinds) {
        if (kind != null) {
          kind.best.forEach(estimate -> moves.add(estimate.move));
        }
      }
    }
    return Optional.of(List.copyOf(moves));
  }

  private void rank(double[] point, int emptied, @Nullable Leaders[] kinds) {
    empty(
        emptied == NOTHING ? 0 : node(emptied),
        emptied == NOTHING ? 0 : pu(emptied, point[emptied]));
    for (int site = 0; site < point.length; site++) {
      int node = node(site);
      int present = (int) point[site];
      double standing = pu(site, present);
      for (int level = 0; level < levels && site != emptied; level++) {
        if (level != present) {
          double added = pu(site, level) - standing;
          double change = lossChange + added * (added * loss.curvature[node] - lossSlope[node]);
          // Both are tangents to the violation, which is convex, so the larger is the nearer.
          double left =
              Math.max(
                  violation - added * violationSlope[node],
                  shortfall - added * shortfallSlope[node]);
          int kind = present * levels + level;
          leaders(kinds, kind).offer(left > 0 ? left : 0, change, emptied, site, level);
          if (left > 0) {
            leaders(kinds, kinds.length / 2 + kind).offer(0, change, emptied, site, level);
          }
        }
      }
    }
  }

  /** Estimates the feeder without this much reactive power at a node. */
  private void empty(int emptied, double removed) {
    lossChange = removed * (loss.perDemand[emptied] + removed * loss.curvature[emptied]);
    findForks(emptied);
    violation = 0;
    shortfall = Double.NEGATIVE_INFINITY;
    int lowest = 0;
    Arrays.fill(violationSlope, 0);
    for (int node = tree.size - 1; node >= tree.sources; node--) {
      lossSlope[node] = loss.perDemand[node] + 2 * removed * loss.curvature[fork[node]];
      double voltage = vm[node] - removed * pathReactance[fork[node]] * gain[node];
      double under = tree.lowestVm[node] - voltage;
      double over = voltage - tree.highestVm[node];
      if (under > 0 || over > 0) {
        violation += Math.max(under, over);
        violationSlope[node] += under > 0 ? gain[node] : -gain[node];
      }
      if (under > shortfall) {
        shortfall = under;
        lowest = node;
      }
      // For now, the sum over the subtree.
      violationSlope[tree.parent[node]] += violationSlope[node];
    }
    findForks(lowest);
    Arrays.fill(violationSlope, 0, tree.sources, 0);
    for (int node = tree.sources; node < tree.size; node++) {
      violationSlope[node] =
          violationSlope[tree.parent[node]] + tree.x[node] * violationSlope[node];
      shortfallSlope[node] = pathReactance[fork[node]] * gain[lowest];
    }
  }

  /** For each node, the last one that its path from the source shares with that of {@code end}. */
  private void findForks(int end) {
    Arrays.fill(fork, 0);
    for (int node = end; node >= tree.sources; node = tree.parent[node]) {
      fork[node] = node;
    }
    for (int node = tree.sources; node < tree.size; node++) {
      fork[node] = fork[node] == node ? node : fork[tree.parent[node]];
    }
  }

  private int node(int site) {
    return tree.nodeOfBus[banks.busOfSite[site]];
  }

  /** What a site's level adds to the feeder. */
  private double pu(int site, double level) {
    return level == 0 ? 0 : (banks.mvar[(int) level - 1] - banks.replacedMvar[site]) * perMvar;
  }

  private static Leaders leaders(@Nullable Leaders[] kinds, int kind) {
    Leaders known = kinds[kind];
    if (known == null) {
      known = new Leaders();
      kinds[kind] = known;
    }
    return known;
  }

  private record Estimate(double violation, double loss, Move move) {}

  /** The best few moves offered, by violation and then by loss. */
  private static final class Leaders {
    final List<Estimate> best = new ArrayList<>();
    private double barViolation = Double.POSITIVE_INFINITY;
    private double barLoss;

    void offer(double violation, double loss, int emptied, int site, int level) {
      if (violation < barViolation || (violation == barViolation && loss < barLoss)) {
        best.add(new Estimate(violation, loss, new Move(emptied, site, level)));
        best.sort(
            Comparator.comparingDouble(Estimate::violation).thenComparingDouble(Estimate::loss));
        if (best.size() > KEPT) {
          best.remove(KEPT);
          barViolation = best.get(KEPT - 1).violation;
          barLoss = best.get(KEPT - 1).loss;
        }
      }
    }
  }
}
