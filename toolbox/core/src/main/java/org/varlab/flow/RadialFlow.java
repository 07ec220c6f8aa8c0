package org.varlab.flow;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialLanes;
import org.varlab.internal.radial.RegulatorSolver;

/**
 * The power flow of a radial feeder, by the DistFlow equations of Baran and Wu.
 *
 * <pre>{@code
 * var flow = RadialFlow.of(Cases.load("feeder69"));
 * flow.solve().lossMw();
 * flow.solveWithBanks(Map.of(61, 1.2)).lowestVm();
 * flow.solveWithRegulators(Regulator.mendoza(), 56).taps();
 * }</pre>
 *
 * <p>It takes any numbering and branch direction, shunts, charging, transformers, open lines,
 * generators and several sources that each feed their own tree. Generators have no reactive limits
 * here, and angles are not computed. Immutable and safe to share between threads.
 */
public final class RadialFlow {
  private final FeederTree tree;

  private RadialFlow(FeederTree tree) {
    this.tree = tree;
  }

  /**
   * Prepares a feeder, in time proportional to its size.
   *
   * @throws BadInputException naming a loop, if it is not radial
   */
  public static RadialFlow of(Network network) {
    return new RadialFlow(new FeederTree(network));
  }

  /** The feeder. */
  public Network network() {
    return tree.network;
  }

  /** The lines that carry power, numbered from 1 in the network's order, open ones counted. */
  public List<Integer> lines() {
    return IntStream.rangeClosed(1, tree.nodeOfBranch.length)
        .filter(line -> tree.nodeOfBranch[line - 1] != FeederTree.NONE)
        .boxed()
        .toList();
  }

  /**
   * The bus at the end of a line that is nearer to the source.
   *
   * @throws BadInputException if the line is unknown or open
   */
  public int nearBus(int line) {
    return tree.bus(tree.parent[tree.farNode(line)]).id();
  }

  /**
   * The bus at the end of a line that is farther from the source.
   *
   * @throws BadInputException if the line is unknown or open
   */
  public int farBus(int line) {
    return tree.bus(tree.farNode(line)).id();
  }

  /** Solves the feeder as it is. */
  public RadialResult solve() {
    return solveWithBanks(Map.of());
  }

  /**
   * Solves it with banks of constant reactive power, in Mvar by bus number.
   *
   * @throws BadInputException if a bus is unknown or isolated, or a size is not finite
   */
  public RadialResult solveWithBanks(Map<Integer, Double> mvarByBus) {
    RadialLanes lanes = RadialLanes.onFixedTree(DistFlowKernel.scalar(tree), 1);
    mvarByBus.forEach(
        (bus, mvar) -> {
          if (!Double.isFinite(mvar)) {
            throw new BadInputException(
                "The bank at bus " + bus + " needs a finite size in Mvar, not " + mvar + ".");
          }
          lanes.injectReactive(0, tree.node(bus), mvar);
        });
    lanes.solve();
    return new RadialResult(lanes.solved(0));
  }

  /**
   * Solves it with a regulator at the far end of each of these lines.
   *
   * @throws BadInputException if a line is unknown, open or repeated, or ends at a generator that
   *     holds its voltage
   */
  public RadialResult solveWithRegulators(Regulator regulator, int... lines) {
    RegulatorSolver solver = new RegulatorSolver(tree, regulator, lines.length);
    solver.solve(lines);
    return new RadialResult(solver.solved());
  }

  /**
   * A solver for many sets of banks at these buses, for one thread.
   *
   * @throws BadInputException if a bus is unknown or isolated
   * @deprecated The evaluators of {@code CapacitorPlacement} and {@code FeederPlan} are as fast.
   */
  @Deprecated(since = "1.1.0")
  public RadialBatch batch(List<Integer> buses) {
    return new RadialBatch(tree, buses);
  }

  /**
   * A solver for many placements of up to {@code count} regulators, for one thread.
   *
   * @deprecated Use {@link #solveWithRegulators}, or the evaluator of {@code RegulatorPlacement}.
   */
  @Deprecated(since = "1.1.0")
  public RegulatorFlow regulatorFlow(Regulator regulator, int count) {
    return new RegulatorFlow(new RegulatorSolver(tree, regulator, count));
  }
}
