package org.varlab.flow;

import static org.varlab.flow.Lanes.Vectors.SPECIES;
import static org.varlab.flow.Lanes.Vectors.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link ScalarState}, line for line, on vector lanes. See {@link VectorLu} on method sizes. */
final class VectorState extends LaneState {
  private static final int W = SPECIES.length();

  /** The two parts of the voltage at the from end of a branch, and then at its to end. */
  private final double[] ends = new double[4 * W];

  private VectorState(BatchModel model) {
    super(model, W);
  }

  /** Returns the supertype, so that a caller can be verified without loading this class. */
  static LaneState create(BatchModel model) {
    return new VectorState(model);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  void setAllLanes(double[] values, int item, double value) {
    all(value).intoArray(values, item * W);
  }

  @Override
  void computePowers() {
    Admittance y = model.y;
    for (int i : model.liveBuses) {
      DoubleVector re = all(0);
      DoubleVector im = all(0);
      for (int k = y.rowStart(i); k < y.rowStart(i + 1); k++) {
        int j = y.column(k);
        DoubleVector gk = load(g, k * W);
        DoubleVector bk = load(b, k * W);
        DoubleVector ej = load(e, j * W);
        DoubleVector fj = load(f, j * W);
        re = re.add(gk.mul(ej).sub(bk.mul(fj)));
        im = im.add(gk.mul(fj).add(bk.mul(ej)));
      }
      DoubleVector ei = load(e, i * W);
      DoubleVector fi = load(f, i * W);
      ei.mul(re).add(fi.mul(im)).intoArray(p, i * W);
      fi.mul(re).sub(ei.mul(im)).intoArray(q, i * W);
    }
  }

  @Override
  void computeMismatches() {
    Schedule schedule = model.schedule;
    DoubleVector sum = all(0);
    for (int step = 0; step < model.jacobian.steps; step++) {
      int i = model.jacobian.busAt[step];
      DoubleVector dp = all(schedule.p[i]).sub(load(p, i * W));
      DoubleVector dq = all(schedule.q[i]).sub(load(q, i * W)).mul(all(model.reactiveWeight[i]));
      dp.intoArray(x, 2 * W * step);
      dq.intoArray(x, 2 * W * step + W);
      sum = sum.add(dp.mul(dp).add(dq.mul(dq)));
    }
    sum.intoArray(total, 0);
  }

  @Override
  void fillJacobianRow(double[] blocks, int i) {
    Admittance y = model.y;
    DoubleVector weight = all(model.reactiveWeight[i]);
    DoubleVector negativeWeight = all(-model.reactiveWeight[i]);
    DoubleVector ei = load(e, i * W);
    DoubleVector fi = load(f, i * W);
    for (int k = y.rowStart(i); k < y.rowStart(i + 1); k++) {
      int at = 4 * W * model.jacobian.slotOfEntry[k];
      if (at >= 0) {
        int j = y.column(k);
        DoubleVector gk = load(g, k * W);
        DoubleVector bk = load(b, k * W);
        DoubleVector ej = load(e, j * W);
        DoubleVector fj = load(f, j * W);
        DoubleVector re = gk.mul(ej).sub(bk.mul(fj));
        DoubleVector im = gk.mul(fj).add(bk.mul(ej));
        DoubleVector pj = ei.mul(re).add(fi.mul(im));
        DoubleVector qj = fi.mul(re).sub(ei.mul(im));
        qj.intoArray(blocks, at);
        pj.intoArray(blocks, at + W);
        pj.mul(negativeWeight).intoArray(blocks, at + 2 * W);
        qj.mul(weight).intoArray(blocks, at + 3 * W);
      }
    }
  }

  @Override
  void finishDiagonal(double[] blocks, int step, int i) {
    double weight = model.reactiveWeight[i];
    int at = 4 * W * step;
    DoubleVector pi = load(p, i * W);
    DoubleVector qi = load(q, i * W);
    load(blocks, at).sub(qi).intoArray(blocks, at);
    load(blocks, at + W).add(pi).intoArray(blocks, at + W);
    load(blocks, at + 2 * W).add(pi.mul(all(weight))).intoArray(blocks, at + 2 * W);
    load(blocks, at + 3 * W)
        .add(qi.mul(all(weight)).add(all(1 - weight)))
        .intoArray(blocks, at + 3 * W);
  }

  /** A frozen lane takes a step of exactly zero, which changes no bit of it. */
  @Override
  void applyStep() {
    DoubleVector zero = all(0);
    DoubleVector one = all(1);
    DoubleVector half = all(0.5);
    for (int step = 0; step < model.jacobian.steps; step++) {
      int at = model.jacobian.busAt[step] * W;
      VectorMask<Double> frozen = load(active, 0).lt(one);
      DoubleVector t = load(x, 2 * W * step).blend(zero, frozen).mul(half);
      DoubleVector growth = load(x, 2 * W * step + W).blend(zero, frozen).add(one);
      DoubleVector squared = t.mul(t);
      DoubleVector scale = growth.div(squared.add(one));
      DoubleVector cos = one.sub(squared).mul(scale);
      DoubleVector sin = t.add(t).mul(scale);
      DoubleVector re = load(e, at);
      DoubleVector im = load(f, at);
      re.mul(cos).sub(im.mul(sin)).intoArray(e, at);
      im.mul(cos).add(re.mul(sin)).intoArray(f, at);
      load(vm, at).mul(growth).intoArray(vm, at);
    }
  }

  @Override
  void fillLoadRow(double[] blocks, int step, int i) {
    Admittance y = model.y;
    int re = 2 * W * step;
    int im = re + W;
    all(0).intoArray(x, re);
    all(0).intoArray(x, im);
    for (int k = y.rowStart(i); k < y.rowStart(i + 1); k++) {
      int at = 4 * W * model.loads.slotOfEntry[k];
      DoubleVector gk = load(g, k * W);
      DoubleVector bk = load(b, k * W);
      if (at >= 0) {
        gk.intoArray(blocks, at);
        bk.neg().intoArray(blocks, at + W);
        bk.intoArray(blocks, at + 2 * W);
        gk.intoArray(blocks, at + 3 * W);
      } else {
        DoubleVector ej = load(e, y.column(k) * W);
        DoubleVector fj = load(f, y.column(k) * W);
        load(x, re).sub(gk.mul(ej).sub(bk.mul(fj))).intoArray(x, re);
        load(x, im).sub(gk.mul(fj).add(bk.mul(ej))).intoArray(x, im);
      }
    }
  }

  @Override
  void compareWithUnloaded() {
    DoubleVector largest = all(0);
    for (int step = 0; step < model.loads.steps; step++) {
      int at = model.loads.busAt[step] * W;
      DoubleVector re = load(e, at).sub(load(x, 2 * W * step));
      DoubleVector im = load(f, at).sub(load(x, 2 * W * step + W));
      DoubleVector magnitude = load(vm, at);
      largest = largest.max(re.mul(re).add(im.mul(im)).div(magnitude.mul(magnitude)));
    }
    largest.intoArray(total, 0);
  }

  @Override
  void computeLoading(int index, BranchEnds branch) {
    TwoPort port = branch.port();
    int from = branch.from() * W;
    int to = branch.to() * W;
    DoubleVector scale = load(fromScale, branch.index() * W);
    load(e, from).mul(scale).intoArray(ends, 0);
    load(f, from).mul(scale).intoArray(ends, W);
    load(e, to).intoArray(ends, 2 * W);
    load(f, to).intoArray(ends, 3 * W);
    all(0).intoArray(loading, index * W);
    raiseLoading(index * W, 0, port.gff(), port.bff(), port.gft(), port.bft());
    raiseLoading(index * W, 2 * W, port.gtt(), port.btt(), port.gtf(), port.btf());
  }

  /** One end of {@link BranchEnds#loading}, the one whose voltage is at {@code near} in ends. */
  private void raiseLoading(
      int at, int near, double gNear, double bNear, double gFar, double bFar) {
    DoubleVector en = load(ends, near);
    DoubleVector fn = load(ends, near + W);
    DoubleVector ef = load(ends, 2 * W - near);
    DoubleVector ff = load(ends, 3 * W - near);
    DoubleVector gn = all(gNear);
    DoubleVector bn = all(bNear);
    DoubleVector gf = all(gFar);
    DoubleVector bf = all(bFar);
    DoubleVector re = en.mul(gn).sub(fn.mul(bn)).add(ef.mul(gf).sub(ff.mul(bf)));
    DoubleVector im = fn.mul(gn).add(en.mul(bn)).add(ff.mul(gf).add(ef.mul(bf)));
    re.mul(re)
        .add(im.mul(im))
        .mul(en.mul(en).add(fn.mul(fn)))
        .max(load(loading, at))
        .intoArray(loading, at);
  }
}
