package org.varlab.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.model.Caution;
import org.varlab.internal.model.Objective;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.structure.Enumeration;
import org.varlab.search.Problem;

/** A feeder plan prepared for solving: the structure that its own search asks for. Immutable. */
public final class PlanModel {
  /** An evaluation's own work is about that of this many nodes. */
  private static final int OVERHEAD_NODES = 20;

  private static final double MICROSECONDS_PER_NODE = 0.012;
  private static final int NEW_TREE_FACTOR = 5;
  private static final int REGULATOR_FACTOR = 5;
  private static final int GENERAL_SOLVER_FACTOR = 200;

  public final PlanOptions options;
  public final PlanEncoding encoding;
  public final FeederModel feeder;
  final Problem problem;

  /** The same problem over other scenarios. */
  final Function<List<Scenario>, Problem> over;

  /** Prepares a problem's options; a feeder that is not radial is refused. */
  public PlanModel(
      Problem problem,
      PlanOptions options,
      Network network,
      Function<List<Scenario>, Problem> over) {
    this.over = over;
    if (!options.profile.isEmpty()) {
      options.levels().forEach(level -> level.profile(options.profile));
    }
    this.problem = problem;
    this.options = options;
    encoding = new PlanEncoding(options, new FeederTree(network));
    feeder = FeederModel.of(network, options.levels(), options.criteria, encoding);
  }

  /** Every plan once, unless continuous sizes make them endless. */
  public Optional<Enumeration> enumeration() {
    return encoding.sized.isEmpty() ? Optional.of(new PlanEnumeration(this)) : Optional.empty();
  }

  /** A rough cost of one evaluation, from the feeder's size alone. */
  double microsecondsEach(boolean onNewTree) {
    boolean swept =
        encoding.onlyInjects() && options.levels().stream().allMatch(Scenarios::onlyInjects);
    return MICROSECONDS_PER_NODE
        * (feeder.tree().size * options.levels().size() + OVERHEAD_NODES)
        * (!swept
            ? GENERAL_SOLVER_FACTOR
            : options.regulators > 0 ? REGULATOR_FACTOR : onNewTree ? NEW_TREE_FACTOR : 1);
  }

  /** Whether the one objective is nearly a convex quadratic in the generators' outputs. */
  boolean isSmooth(Problem searched) {
    return searched.equals(problem)
        && problem.objectives().size() == 1
        && options.criteria.constraints().isEmpty()
        && options.own.isEmpty()
        && options.criteria.caution().equals(Caution.USUAL)
        && (problem.objectives().contains(Objective.LOSS)
            || (hasSmoothCost() && problem.objectives().contains(Objective.ANNUAL_COST)));
  }

  /** The largest loss has a kink where another level takes over. */
  private boolean hasSmoothCost() {
    return options.peakPrice == 0 || options.levels().size() == 1;
  }
}
