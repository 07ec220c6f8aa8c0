package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.varlab.flow.Actuator;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.OperatingPoint;
import org.varlab.flow.Risk;
import org.varlab.internal.engine.Bridges;
import org.varlab.internal.engine.Wiring;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

/** Solves a dispatch's points in the mesh lanes, one scenario after another. */
final class DispatchEngine implements Engine<OperatingPoint> {
  /**
   * Up to this many buses in all scenarios together, each has a solver of its own, which starts
   * nearer its solutions. Beyond it, memory counts for more, and outages share one.
   */
  private static final int MOST_BUSES_APART = 20_000;

  private final DispatchParts parts;
  private final List<BatchFlow.Solver> solvers = new ArrayList<>();
  private final BitSet sharing = new BitSet();
  private final double[] shares;
  private final Siting siting;

  DispatchEngine(DispatchParts parts, List<BatchFlow> flows) {
    this.parts = parts;
    siting = parts.siting();
    if ((long) flows.size() * parts.network().buses().size() > MOST_BUSES_APART) {
      Bridges bridges = new Bridges(parts.network());
      for (int s = 0; s < flows.size(); s++) {
        sharing.set(s, flows.size() > 1 && bridges.isPlain(parts.scenarios().get(s)));
      }
    }
    BatchFlow.Solver shared = sharing.isEmpty() ? null : parts.flow().solver();
    for (int s = 0; s < flows.size(); s++) {
      solvers.add(shared != null && sharing.get(s) ? shared : flows.get(s).solver());
    }
    shares = Scenarios.shares(parts.scenarios());
  }

  @Override
  public void solve(List<double[]> given, Reader<OperatingPoint> reader) {
    List<double[]> points =
        siting.groups().isEmpty() ? given : given.stream().map(this::installed).toList();
    for (int s = 0; s < shares.length; s++) {
      int scenario = s;
      int[] next = {0};
      Consumer<OperatingPoint> each = flow -> reader.read(next[0]++, scenario, flow);
      if (sharing.get(s)) {
        solvers
            .get(s)
            .solve(
                inScenario(points, s),
                Collections.nCopies(points.size(), parts.scenarios().get(s)),
                each);
      } else {
        solvers.get(s).solve(inScenario(points, s), each);
      }
    }
  }

  @Override
  public double violation(OperatingPoint flow) {
    return flow.violation();
  }

  @Override
  public List<BrokenLimit> broken(OperatingPoint flow) {
    return flow.brokenLimits();
  }

  @Override
  public Settings settings(double[] point, OperatingPoint flow) {
    return parts.settings(point);
  }

  @Override
  public double[] shares() {
    return shares;
  }

  @Override
  public boolean combines(String objective) {
    return shares.length > 1
        && (Scenarios.arePeriods(parts.scenarios())
            || !parts.criteria().caution().risk().equals(Risk.MEAN));
  }

  @Override
  public String suffix(int scenario) {
    return parts.suffix(parts.scenarios().get(scenario));
  }

  @Override
  public double offRange(double[] point, List<Violation> into) {
    double sum = 0;
    List<Actuator> controls = parts.controls();
    for (int k = 0; k < point.length; k++) {
      Variable range = parts.variables().get(k);
      Violation off = new Violation(range.name(), point[k], range.nearest(point[k]));
      double excess = Criteria.counted(off.amount() / controls.get(k).perUnit(parts.network()));
      if (excess > 0) {
        into.add(off);
        sum += excess;
      }
    }
    return sum;
  }

  private double[] installed(double[] point) {
    Wiring.checkLength(parts.network(), parts.variables().size(), point);
    return siting.installed(point);
  }

  private List<double[]> inScenario(List<double[]> points, int scenario) {
    if (!parts.isAdjusted()) {
      return points;
    }
    int[] places = parts.places(scenario);
    points.forEach(point -> Wiring.checkLength(parts.network(), parts.variables().size(), point));
    return points.stream().map(point -> DispatchParts.at(places, point)).toList();
  }
}
