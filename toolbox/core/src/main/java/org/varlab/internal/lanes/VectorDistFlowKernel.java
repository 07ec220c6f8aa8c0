package org.varlab.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.varlab.internal.lanes.Lanes.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.varlab.internal.radial.FeederTree;

/** {@link DistFlowKernel} in vector lanes, line for line. Loaded only when lanes are on. */
final class VectorDistFlowKernel extends DistFlowKernel {
  private static final int WIDTH = SPECIES.length();

  private VectorDistFlowKernel(FeederTree tree) {
    super(tree, WIDTH);
  }

  /** Returns the base type, so that verifying a caller does not load this class. */
  static DistFlowKernel of(FeederTree tree) {
    return new VectorDistFlowKernel(tree);
  }

  @Override
  public void backward(boolean keepArrivals) {
    // The compiler would read each field again after every vector that is stored.
    int[] parent = tree.parent;
    double[] resistance = tree.r;
    double[] reactance = tree.x;
    double[] g = tree.g;
    double[] b = tree.b;
    double[] w = this.w;
    double[] demandP = this.demandP;
    double[] demandQ = this.demandQ;
    double[] drop = this.drop;
    double[] onwardP = this.onwardP;
    double[] onwardQ = this.onwardQ;
    DoubleVector lost = DoubleVector.zero(SPECIES);
    int lastUp = FeederTree.NONE;
    for (int node = tree.size - 1, last = tree.sources; node >= last; node--) {
      int at = node * WIDTH;
      int up = parent[node] * WIDTH;
      DoubleVector r = broadcast(SPECIES, resistance[node]);
      DoubleVector x = broadcast(SPECIES, reactance[node]);
      DoubleVector here = fromArray(SPECIES, w, at);
      DoubleVector p =
          here.mul(g[node])
              .add(fromArray(SPECIES, demandP, at))
              .add(fromArray(SPECIES, onwardP, at));
      DoubleVector q =
          fromArray(SPECIES, demandQ, at)
              .sub(here.mul(b[node]))
              .add(fromArray(SPECIES, onwardQ, at));
      DoubleVector squaredCurrent = p.mul(p).add(q.mul(q)).div(here);
      DoubleVector branchLoss = squaredCurrent.mul(r);
      DoubleVector sentP = p.add(branchLoss);
      DoubleVector sentQ = q.add(squaredCurrent.mul(x));
      p.add(sentP).mul(r).add(q.add(sentQ).mul(x)).intoArray(drop, at);
      if (up == lastUp) {
        fromArray(SPECIES, onwardP, up).add(sentP).intoArray(onwardP, up);
        fromArray(SPECIES, onwardQ, up).add(sentQ).intoArray(onwardQ, up);
      } else {
        sentP.intoArray(onwardP, up);
        sentQ.intoArray(onwardQ, up);
      }
      lastUp = up;
      lost = lost.add(branchLoss);
      if (keepArrivals) {
        p.intoArray(arrivingP, at);
        q.intoArray(arrivingQ, at);
      }
    }
    lost.intoArray(loss, 0);
  }

  @Override
  void drawZip(LaneLoads loads, double[] nominalP, double[] nominalQ) {
    double[] scale = tree.scale;
    double[] w = this.w;
    double[] demandP = this.demandP;
    double[] demandQ = this.demandQ;
    double[] impedance = loads.impedance;
    double[] current = loads.current;
    double[] p = loads.p;
    double[] q = loads.q;
    for (int node = 0, size = tree.size; node < size; node++) {
      int at = node * WIDTH;
      DoubleVector vm = fromArray(SPECIES, w, at).mul(scale[node]).sqrt();
      DoubleVector more = vm.sub(1).mul(vm.add(1).mul(impedance[at]).add(current[at]));
      more.mul(fromArray(SPECIES, p, at))
          .add(fromArray(SPECIES, nominalP, at))
          .intoArray(demandP, at);
      more.mul(fromArray(SPECIES, q, at))
          .add(fromArray(SPECIES, nominalQ, at))
          .intoArray(demandQ, at);
    }
  }

  @Override
  public void forward(int from, int to) {
    int[] parent = tree.parent;
    double[] w = this.w;
    double[] drop = this.drop;
    DoubleVector free = fromArray(SPECIES, moving, 0);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int node = from; node < to; node++) {
      int at = node * WIDTH;
      DoubleVector here = fromArray(SPECIES, w, at);
      DoubleVector change =
          fromArray(SPECIES, w, parent[node] * WIDTH)
              .sub(fromArray(SPECIES, drop, at).add(here))
              .mul(free);
      here.add(change).intoArray(w, at);
      sum = sum.add(change.mul(change));
    }
    sum.intoArray(squaredChange, 0);
  }

  @Override
  public void measureExcess() {
    DoubleVector twice = DoubleVector.zero(SPECIES);
    for (int node = 0; node < tree.size; node++) {
      DoubleVector vm = fromArray(SPECIES, w, node * WIDTH).mul(tree.scale[node]).sqrt();
      DoubleVector under = broadcast(SPECIES, tree.lowestVm[node]).sub(vm);
      DoubleVector over = vm.sub(tree.highestVm[node]);
      twice = twice.add(under.add(under.abs()).add(over.add(over.abs())));
    }
    twice.mul(0.5).intoArray(excess, 0);
  }

  @Override
  public void measureDeviation() {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int node = tree.sources; node < tree.size; node++) {
      if (tree.heldW[node] == 0) {
        sum =
            sum.add(fromArray(SPECIES, w, node * WIDTH).mul(tree.scale[node]).sqrt().sub(1).abs());
      }
    }
    sum.intoArray(deviation, 0);
  }
}
