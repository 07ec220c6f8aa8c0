package org.varlab.flow;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.varlab.flow.Lanes.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** {@link Sweeps} in vector lanes, line for line. Loaded only when lanes are on. */
final class VectorSweeps extends Sweeps {
  private static final int WIDTH = SPECIES.length();

  private VectorSweeps(FeederTree tree) {
    super(tree, WIDTH);
  }

  /** Returns the base type, so that verifying a caller does not load this class. */
  static Sweeps of(FeederTree tree) {
    return new VectorSweeps(tree);
  }

  @Override
  void backward() {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector lost = zero;
    for (int node = tree.size - 1; node >= tree.sources; node--) {
      int at = node * WIDTH;
      int up = tree.parent[node] * WIDTH;
      DoubleVector r = broadcast(SPECIES, tree.r[node]);
      DoubleVector x = broadcast(SPECIES, tree.x[node]);
      DoubleVector here = fromArray(SPECIES, w, at);
      DoubleVector p =
          here.mul(tree.g[node]).add(tree.p[node]).add(fromArray(SPECIES, onwardP, at));
      DoubleVector q =
          fromArray(SPECIES, demandQ, at)
              .sub(here.mul(tree.b[node]))
              .add(fromArray(SPECIES, onwardQ, at));
      DoubleVector squaredCurrent = p.mul(p).add(q.mul(q)).div(here);
      DoubleVector branchLoss = squaredCurrent.mul(r);
      DoubleVector sentP = p.add(branchLoss);
      DoubleVector sentQ = q.add(squaredCurrent.mul(x));
      p.add(sentP).mul(r).add(q.add(sentQ).mul(x)).intoArray(drop, at);
      zero.intoArray(onwardP, at);
      zero.intoArray(onwardQ, at);
      fromArray(SPECIES, onwardP, up).add(sentP).intoArray(onwardP, up);
      fromArray(SPECIES, onwardQ, up).add(sentQ).intoArray(onwardQ, up);
      lost = lost.add(branchLoss);
    }
    lost.intoArray(loss, 0);
  }

  @Override
  void forward() {
    DoubleVector free = fromArray(SPECIES, moving, 0);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int node = tree.sources; node < tree.size; node++) {
      int at = node * WIDTH;
      DoubleVector here = fromArray(SPECIES, w, at);
      DoubleVector change =
          fromArray(SPECIES, w, tree.parent[node] * WIDTH)
              .sub(fromArray(SPECIES, drop, at).add(here))
              .mul(free);
      here.add(change).intoArray(w, at);
      sum = sum.add(change.mul(change));
    }
    sum.intoArray(squaredChange, 0);
  }

  @Override
  void measureExcess() {
    DoubleVector twice = DoubleVector.zero(SPECIES);
    for (int node = 0; node < tree.size; node++) {
      DoubleVector vm = fromArray(SPECIES, w, node * WIDTH).mul(tree.scale[node]).sqrt();
      DoubleVector under = broadcast(SPECIES, lowestVm[node]).sub(vm);
      DoubleVector over = vm.sub(highestVm[node]);
      twice = twice.add(under.add(under.abs()).add(over.add(over.abs())));
    }
    twice.mul(0.5).intoArray(excess, 0);
  }
}
