package org.varlab.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.varlab.internal.lanes.Lanes.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.varlab.flow.Admittance;
import org.varlab.flow.TwoPort;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.BranchEnds;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.Schedule;
import org.varlab.internal.lanes.OperatingLimits.Group;

/** {@link ScalarState}, line for line, on vector lanes. See {@link VectorLu} on method sizes. */
final class VectorState extends LaneState {
  private static final int W = SPECIES.length();

  /** Stands for an infinite limit, and lifts any positive excess above 1. */
  private static final double HUGE = 1e100;

  private final double[] netReactive = new double[W];

  private VectorState(BatchModel model) {
    super(model, W);
  }

  /** Returns the supertype, so that a caller can be verified without loading this class. */
  static LaneState create(BatchModel model) {
    return new VectorState(model);
  }

  @Override
  void setAllLanes(double[] values, int item, double value) {
    broadcast(SPECIES, value).intoArray(values, item * W);
  }

  @Override
  void computePowers() {
    Admittance y = model.y;
    for (int i : model.liveBuses) {
      DoubleVector re = broadcast(SPECIES, 0.0);
      DoubleVector im = broadcast(SPECIES, 0.0);
      for (int k = y.rowStart(i); k < y.rowStart(i + 1); k++) {
        int j = y.column(k);
        DoubleVector gk = fromArray(SPECIES, g, k * W);
        DoubleVector bk = fromArray(SPECIES, b, k * W);
        DoubleVector ej = fromArray(SPECIES, e, j * W);
        DoubleVector fj = fromArray(SPECIES, f, j * W);
        re = re.add(gk.mul(ej).sub(bk.mul(fj)));
        im = im.add(gk.mul(fj).add(bk.mul(ej)));
      }
      DoubleVector ei = fromArray(SPECIES, e, i * W);
      DoubleVector fi = fromArray(SPECIES, f, i * W);
      ei.mul(re).add(fi.mul(im)).intoArray(p, i * W);
      fi.mul(re).sub(ei.mul(im)).intoArray(q, i * W);
    }
  }

  @Override
  void computeMismatches() {
    DoubleVector sum = broadcast(SPECIES, 0.0);
    for (int step = 0; step < model.jacobian.rows; step++) {
      int i = model.jacobian.busAt[step];
      DoubleVector dp = fromArray(SPECIES, pTarget, i * W).sub(fromArray(SPECIES, p, i * W));
      DoubleVector dq =
          fromArray(SPECIES, qTarget, i * W)
              .sub(fromArray(SPECIES, q, i * W))
              .mul(broadcast(SPECIES, model.reactiveWeight[i]));
      dp.intoArray(x, 2 * W * step);
      dq.intoArray(x, 2 * W * step + W);
      sum = sum.add(dp.mul(dp).add(dq.mul(dq)));
    }
    sum.intoArray(total, 0);
  }

  @Override
  void applyStep() {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector half = broadcast(SPECIES, 0.5);
    for (int step = 0; step < model.jacobian.rows; step++) {
      int at = model.jacobian.busAt[step] * W;

      DoubleVector t = fromArray(SPECIES, x, 2 * W * step).mul(half);
      DoubleVector growth = fromArray(SPECIES, x, 2 * W * step + W).add(one);
      DoubleVector squared = t.mul(t);
      DoubleVector scale = growth.div(squared.add(one));
      DoubleVector cos = one.sub(squared).mul(scale);
      DoubleVector sin = t.add(t).mul(scale);
      DoubleVector re = fromArray(SPECIES, e, at);
      DoubleVector im = fromArray(SPECIES, f, at);
      re.mul(cos).sub(im.mul(sin)).intoArray(e, at);
      im.mul(cos).add(re.mul(sin)).intoArray(f, at);
      fromArray(SPECIES, vm, at).mul(growth).abs().intoArray(vm, at);
    }
  }

  /** It has no branch on a value, since no processor can predict which limits a point breaks. */
  @Override
  void computeBusExcess() {
    Group voltages = model.limits.voltages;
    Group reactive = model.limits.reactive;
    Schedule schedule = model.schedule;
    setAllLanes(busExcess, 0, 0);
    for (int k = 0; k < voltages.at.length; k++) {
      addExcess(vm, voltages.at[k] * W, voltages.lower[k], voltages.upper[k]);
    }
    for (int i : reactive.at) {
      DoubleVector injected =
          fromArray(SPECIES, qTarget, i * W).sub(broadcast(SPECIES, schedule.q[i]));
      fromArray(SPECIES, q, i * W).sub(injected).intoArray(netReactive, 0);
      addExcess(netReactive, 0, schedule.qMin[i], schedule.qMax[i]);
    }
  }

  /**
   * Adds {@link Limit#excess} to the last bit, with no mask: x + |x| is 0 unless x is positive, so
   * {@code counts} is exactly 0 or 1.
   */
  private void addExcess(double[] values, int at, double lowest, double highest) {
    DoubleVector value = fromArray(SPECIES, values, at);
    DoubleVector above = value.sub(broadcast(SPECIES, highest < HUGE ? highest : HUGE));
    DoubleVector below = broadcast(SPECIES, lowest > -HUGE ? lowest : -HUGE).sub(value);
    DoubleVector excess =
        above.add(above.abs()).add(below.add(below.abs())).mul(broadcast(SPECIES, 0.5));
    DoubleVector beyond =
        excess.sub(broadcast(SPECIES, Tolerance.FEASIBLE)).mul(broadcast(SPECIES, HUGE));
    DoubleVector counts = beyond.add(beyond.abs()).min(broadcast(SPECIES, 1.0));
    fromArray(SPECIES, busExcess, 0).add(excess.mul(counts)).intoArray(busExcess, 0);
  }

  @Override
  void computeRated() {
    BranchEnds[] rated = model.limits.rated;
    for (int index = 0; index < rated.length; index++) {
      BranchEnds branch = rated[index];
      TwoPort port = branch.port();
      DoubleVector scale = fromArray(SPECIES, fromScale, branch.index() * W);
      DoubleVector ef = fromArray(SPECIES, e, branch.from() * W).mul(scale);
      DoubleVector ff = fromArray(SPECIES, f, branch.from() * W).mul(scale);
      DoubleVector et = fromArray(SPECIES, e, branch.to() * W);
      DoubleVector ft = fromArray(SPECIES, f, branch.to() * W);
      DoubleVector gff = broadcast(SPECIES, port.gff());
      DoubleVector bff = broadcast(SPECIES, port.bff());
      DoubleVector gft = broadcast(SPECIES, port.gft());
      DoubleVector bft = broadcast(SPECIES, port.bft());
      DoubleVector re = ef.mul(gff).sub(ff.mul(bff)).add(et.mul(gft).sub(ft.mul(bft)));
      DoubleVector im = ff.mul(gff).add(ef.mul(bff)).add(ft.mul(gft).add(et.mul(bft)));
      DoubleVector atFrom = re.mul(re).add(im.mul(im)).mul(ef.mul(ef).add(ff.mul(ff)));
      DoubleVector gtt = broadcast(SPECIES, port.gtt());
      DoubleVector btt = broadcast(SPECIES, port.btt());
      DoubleVector gtf = broadcast(SPECIES, port.gtf());
      DoubleVector btf = broadcast(SPECIES, port.btf());
      re = et.mul(gtt).sub(ft.mul(btt)).add(ef.mul(gtf).sub(ff.mul(btf)));
      im = ft.mul(gtt).add(et.mul(btt)).add(ff.mul(gtf).add(ef.mul(btf)));
      DoubleVector atTo = re.mul(re).add(im.mul(im)).mul(et.mul(et).add(ft.mul(ft)));
      atFrom.max(atTo).intoArray(loading, index * W);
    }
  }
}
