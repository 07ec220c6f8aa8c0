package org.varlab.internal.plan;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.Risk;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.lanes.Lanes;
import org.varlab.internal.model.Engine;
import org.varlab.internal.model.Objective;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Settings;

/**
 * Solves plans on a feeder. Neighbours in a generation that share a tree go through the lanes
 * together; a plan on its own takes the scalar path, to the same digits.
 */
final class FeederEngine implements Engine<FeederLanes> {
  /** A user's own objective reads the periods as it likes. */
  static final Set<String> COMBINED =
      Set.of(Objective.LOSS, Objective.DEVIATION, Objective.ANNUAL_COST, Objective.TOTAL_COST);

  private final FeederModel feeder;
  private final Decoder decoder;
  private final int width;
  private @Nullable FeederLanes single;
  private @Nullable FeederLanes wide;

  FeederEngine(FeederModel feeder, Decoder decoder) {
    this.feeder = feeder;
    this.decoder = decoder;
    width = feeder.encoding().regulator() == null && !feeder.isLong() ? Lanes.COUNT : 1;
  }

  @Override
  public void solve(List<double[]> points, Reader<FeederLanes> reader) {
    for (int first = 0, count; first < points.size(); first += count) {
      count = 1;
      while (count < width
          && first + count < points.size()
          && decoder.shareTree(points.get(first), points.get(first + count))) {
        count++;
      }
      FeederLanes lanes = lanesFor(count);
      for (int lane = 0; lane < count; lane++) {
        decoder.decode(points.get(first + lane), lanes.plan(lane));
      }
      lanes.solve(count);
      for (int lane = 0; lane < count; lane++) {
        reader.read(first + lane, 0, lanes.at(lane));
      }
    }
  }

  /** One plan's state, which lasts until the next solution. */
  FeederLanes solve(double[] point) {
    FeederLanes lanes = lanesFor(1);
    decoder.decode(point, lanes.plan(0));
    lanes.solve(1);
    return lanes.at(0);
  }

  @Override
  public double violation(FeederLanes state) {
    return state.violation();
  }

  @Override
  public List<BrokenLimit> broken(FeederLanes state) {
    return state.broken();
  }

  @Override
  public Settings settings(double[] point, FeederLanes state) {
    return decoder.settings(state);
  }

  @Override
  public boolean combines(String objective) {
    return feeder.scenarios().size() > 1
        && (COMBINED.contains(objective) || feeder.criteria().objective(objective).isOnRequest())
        && (Scenarios.arePeriods(feeder.scenarios())
            || !feeder.criteria().caution().risk().equals(Risk.MEAN));
  }

  private FeederLanes lanesFor(int plans) {
    if (plans == 1) {
      single =
          single != null ? single : new FeederLanes(feeder, DistFlowKernel::scalar, 1, decoder);
      return single;
    }
    wide = wide != null ? wide : new FeederLanes(feeder, DistFlowKernel::widest, width, decoder);
    return wide;
  }
}
