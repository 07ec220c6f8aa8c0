package org.varlab.flow;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Bridges;
import org.varlab.internal.engine.Wiring;
import org.varlab.internal.lanes.BatchModel;
import org.varlab.internal.lanes.LaneSolver;
import org.varlab.internal.lanes.Lanes;

/**
 * The fast path: one network solved for many settings of its controls. Generators hold their
 * voltage whatever their reactive limits.
 *
 * <p>The factorisation is planned once. Candidates then share the lanes of a vector where the JVM
 * has {@code --add-modules=jdk.incubator.vector}, and go one by one, with the same digits, where it
 * has not. One that fails here goes to the solver of {@link PowerFlow}.
 *
 * <p>A batch flow is immutable; each thread takes its own {@link Solver}.
 */
public final class BatchFlow {
  private final Network network;
  private final List<Actuator> controls;
  private final boolean generationIsFree;
  private volatile @Nullable BatchModel planned;

  private BatchFlow(Network network, List<Actuator> controls, boolean generationIsFree) {
    this.network = network;
    this.controls = controls;
    this.generationIsFree = generationIsFree;
  }

  /**
   * Prepares to solve a network under these controls.
   *
   * @throws BadInputException if one is listed twice, or has no effect on the network
   */
  public static BatchFlow of(Network network, List<Control> controls) {
    if (Set.copyOf(controls).size() < controls.size()) {
      throw new BadInputException("Each control may be listed only once.");
    }
    return ofActuators(network, controls);
  }

  /**
   * Prepares to solve a network under controls of any kind, such as active and reactive injections.
   *
   * @throws BadInputException if two set the same quantity, or one has no effect on the network
   * @since 1.1.0
   */
  public static BatchFlow ofActuators(Network network, List<? extends Actuator> controls) {
    Wiring.of(network, controls);
    for (Actuator control : controls) {
      if (!control.actsOn(network)) {
        throw new BadInputException(
            (control instanceof Control ? control : control.effects(network))
                + " has no effect on "
                + network.name()
                + ": it needs a live bus, branch or generator.");
      }
    }
    return new BatchFlow(network, List.copyOf(controls), false);
  }

  /**
   * A copy that solves the network in a scenario. A control on what is out of service is idle.
   *
   * @throws BadInputException as {@link Scenario#apply} does
   * @since 1.1.0
   */
  public BatchFlow under(Scenario scenario) {
    return new BatchFlow(scenario.apply(network), controls, generationIsFree);
  }

  /**
   * A copy whose limits include the slack's active output and the branches' angles, as those of an
   * optimal power flow do.
   *
   * @since 1.1.0
   */
  public BatchFlow withActiveLimits() {
    return new BatchFlow(network, controls, true);
  }

  /** A fresh solver, for one thread. */
  public Solver solver() {
    return solver(Lanes.COUNT);
  }

  Solver solver(int lanes) {
    BatchModel model = planned;
    if (model == null) {
      model = new BatchModel(network, controls, generationIsFree);
      planned = model;
    }
    return new Solver(model, lanes);
  }

  /** The scratch space of one thread. */
  public static final class Solver {
    private final BatchModel model;
    private final int width;
    private @Nullable OperatingPoint inLanes;

    /** One point goes the scalar way: the digits are the same, and a new JVM is far quicker. */
    private @Nullable OperatingPoint alone;

    private Solver(BatchModel model, int width) {
      this.model = model;
      this.width = width;
    }

    /**
     * Solves each point and shows the flows in order.
     *
     * @throws BadInputException if a point has not one value for each control
     */
    public void solve(List<double[]> points, Consumer<OperatingPoint> each) {
      OperatingPoint view = viewFor(points.size());
      for (int first = 0; first < points.size(); first += width) {
        checkInterrupt();
        int count = Math.min(width, points.size() - first);
        view.solver().solve(points, first, count);
        show(view, points, first, count, each);
      }
    }

    /**
     * Solves each point in the scenario at the same position, and shows the flows in order.
     * Neighbouring outages of one branch share this solver's factorisation plan and lanes. Any
     * other scenario is prepared anew.
     *
     * @throws BadInputException if the lists differ in length, or as {@link Scenario#apply} does
     * @since 1.2.0
     */
    public void solve(
        List<double[]> points, List<Scenario> scenarios, Consumer<OperatingPoint> each) {
      if (points.size() != scenarios.size()) {
        throw new BadInputException(
            "Give one scenario for each of the " + points.size() + " points.");
      }
      Bridges bridges = model.bridges();
      for (int first = 0; first < points.size(); ) {
        checkInterrupt();
        int[] outages =
            scenarios.subList(first, Math.min(first + width, points.size())).stream()
                .takeWhile(bridges::isPlain)
                .mapToInt(bridges::branchOf)
                .toArray();
        OperatingPoint view =
            outages.length == 0
                ? new OperatingPoint(new LaneSolver(model.under(scenarios.get(first)), 1))
                : viewFor(outages.length);
        int count = Math.max(1, outages.length);
        view.solver().solve(points, first, count, outages);
        show(view, points, first, count, each);
        first += count;
      }
    }

    private static void checkInterrupt() {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The power flows were interrupted.");
      }
    }

    private static void show(
        OperatingPoint view,
        List<double[]> points,
        int first,
        int count,
        Consumer<OperatingPoint> each) {
      for (int lane = 0; lane < count; lane++) {
        view.moveTo(lane, points.get(first + lane));
        each.accept(view);
      }
    }

    private OperatingPoint viewFor(int count) {
      if (count <= 1 || width == 1) {
        alone = alone == null ? new OperatingPoint(new LaneSolver(model, 1)) : alone;
        return alone;
      }
      inLanes = inLanes == null ? new OperatingPoint(new LaneSolver(model, width)) : inLanes;
      return inLanes;
    }
  }
}
