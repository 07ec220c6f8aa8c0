package org.varlab.internal.plan;

import java.util.Map;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.structure.Enumeration;
import org.varlab.problem.Objectives;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/** A feeder plan prepared for solving: the structure that its own search asks for. Immutable. */
public final class PlanModel {
  /** An evaluation's own work is about that of this many nodes. */
  private static final int OVERHEAD_NODES = 20;

  private static final double MICROSECONDS_PER_NODE = 0.012;
  private static final int NEW_TREE_FACTOR = 5;

  public final PlanOptions options;
  public final PlanEncoding encoding;
  final LoadedFeeder feeder;
  final Problem problem;

  /** Prepares a problem's options; a feeder that is not radial is refused. */
  public PlanModel(Problem problem, PlanOptions options, Network network) {
    this.problem = problem;
    this.options = options;
    FeederTree tree = new FeederTree(network);
    feeder = new LoadedFeeder(tree, options.levels(), options.reconfigured, true);
    encoding = new PlanEncoding(options, tree);
  }

  public FeederEvaluator evaluator() {
    return new FeederEvaluator(problem, feeder, encoding.newDecoder(), options.criteria);
  }

  /** Every plan once, unless generators make them endless. */
  public Optional<Enumeration> enumeration() {
    return options.generators > 0 ? Optional.empty() : Optional.of(new PlanEnumeration(this));
  }

  public Solution solution(double[] point) {
    FeederEvaluator evaluator = evaluator();
    FeederLanes state = evaluator.solve(point);
    PlanControls controls = PlanControls.of(state, options.switched);
    return evaluator.solution(point, state, controls, FeederLimits.broken(state));
  }

  /** Evaluates devices as they are given, whether or not any point stands for them. */
  public Solution solution(PlanControls controls) {
    FeederTree tree = new FeederTree(controls.switched(feeder.tree().network));
    FeederEvaluator evaluator =
        new FeederEvaluator(
            problem,
            new LoadedFeeder(tree, options.levels(), false, true),
            new GivenPlan(controls, tree.network),
            options.criteria);
    double[] noPoint = {};
    FeederLanes state = evaluator.solve(noPoint);
    return evaluator.solution(noPoint, state, controls, FeederLimits.broken(state));
  }

  /** A rough cost of one evaluation, from the feeder's size alone. */
  double microsecondsEach(boolean onNewTree) {
    return MICROSECONDS_PER_NODE
        * (feeder.tree().size * options.levels().size() + OVERHEAD_NODES)
        * (onNewTree ? NEW_TREE_FACTOR : 1);
  }

  /** Whether the one objective is nearly a convex quadratic in the generators' outputs. */
  boolean isSmooth(Problem searched) {
    return searched.equals(problem)
        && problem.objectives().size() == 1
        && options.criteria.constraints().isEmpty()
        && (problem.objectives().contains(Objectives.LOSS)
            || (hasSmoothCost() && problem.objectives().contains(Objectives.ANNUAL_COST)));
  }

  /** The largest loss has a kink where another level takes over. */
  private boolean hasSmoothCost() {
    return options.peakPrice == 0 || options.levels().size() == 1;
  }

  private final class GivenPlan implements Decoder {
    private final PlanControls controls;
    private final Network network;
    private final int levels = options.levels().size();

    GivenPlan(PlanControls controls, Network network) {
      this.controls = controls;
      this.network = network;
    }

    @Override
    public Devices newDevices() {
      return new Devices(controls.activeMw().size(), controls.bankMvar().size(), levels, 0);
    }

    @Override
    public void decode(double[] point, Devices into) {
      controls
          .activeMw()
          .forEach((bus, mw) -> into.addGenerator(site(bus), mw, controls.reactiveAt(bus)));
      for (Map.Entry<Integer, Double> bank : controls.bankMvar().entrySet()) {
        into.addBank(site(bank.getKey()), bank.getValue(), bank.getValue());
        into.bankCost += price(bank.getValue());
        for (int level = 0; level < levels; level++) {
          into.switchLastBank(level, controls.outputAt(bank.getKey(), level + 1));
        }
      }
      controls.switchedMvar().values().stream()
          .flatMap(outputs -> outputs.keySet().stream())
          .forEach(level -> FeederLanes.checkedLevel(level, levels));
    }

    /** Without prices no objective needs the cost, so a bank may then have any size. */
    private double price(double mvar) {
      if (options.isPriced() && options.banks == 0) {
        throw new BadInputException("Pricing a bank needs a catalogue: give it with withBanks.");
      }
      boolean known = options.isPriced() || BankSizes.offers(options.catalogue, mvar);
      return known
          ? options.catalogue.banks().get(BankSizes.type(options.catalogue, mvar)).cost()
          : Double.NaN;
    }

    private int site(int bus) {
      if (network.roleOf(bus) != Bus.Type.PQ) {
        throw new BadInputException(
            "Bus %s of %s is a source, holds its voltage or is isolated. Put devices on load buses."
                .formatted(bus, network.name()));
      }
      return network.indexOf(bus);
    }
  }
}
