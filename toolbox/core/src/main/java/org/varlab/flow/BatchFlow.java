package org.varlab.flow;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.grid.Network;

/**
 * The fast path: one network solved for many settings of its controls. Generators hold their
 * voltage whatever their reactive limits.
 *
 * <p>The factorisation is planned once. Candidates then share the lanes of a vector where the JVM
 * has {@code --add-modules=jdk.incubator.vector}, and go one by one, with the same digits, where it
 * has not. One that fails here goes to {@link PowerFlow}.
 *
 * <p>A batch flow is immutable; each thread takes its own {@link Solver}.
 */
public final class BatchFlow {
  private final BatchModel model;

  private BatchFlow(BatchModel model) {
    this.model = model;
  }

  /** Prepares to solve a network under these controls. */
  public static BatchFlow of(Network network, List<Control> controls) {
    if (Set.copyOf(controls).size() < controls.size()) {
      throw new BadInputException("Each control may be listed only once.");
    }
    for (Control control : controls) {
      if (!control.actsOn(network)) {
        throw new BadInputException(
            control
                + " has no effect on "
                + network.name()
                + ": it needs a live bus, branch or generator.");
      }
    }
    return new BatchFlow(new BatchModel(network, controls));
  }

  /** A fresh solver, for one thread. */
  public Solver solver() {
    return solver(Lanes.COUNT);
  }

  Solver solver(int lanes) {
    return new Solver(new LaneSolver(model, lanes));
  }

  /** The scratch space of one thread. It allocates nothing unless a candidate needs pivoting. */
  public static final class Solver {
    private final LaneSolver lanes;
    private final OperatingPoint view;

    private Solver(LaneSolver lanes) {
      this.lanes = lanes;
      this.view = new OperatingPoint(lanes);
    }

    /** Solves each point, which has one value a control, and shows the flows in order. */
    public void solve(List<double[]> points, Consumer<OperatingPoint> each) {
      int width = lanes.state.lanes;
      for (int first = 0; first < points.size(); first += width) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("The power flows were interrupted.");
        }
        int count = Math.min(width, points.size() - first);
        lanes.solve(points, first, count);
        for (int lane = 0; lane < count; lane++) {
          view.moveTo(lane, points.get(first + lane));
          each.accept(view);
        }
      }
    }
  }
}
