package org.varlab.flow;

import static org.varlab.flow.Lanes.Vectors.SPECIES;
import static org.varlab.flow.Lanes.Vectors.load;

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
      DoubleVector r = DoubleVector.broadcast(SPECIES, tree.r[node]);
      DoubleVector x = DoubleVector.broadcast(SPECIES, tree.x[node]);
      DoubleVector here = load(w, at);
      DoubleVector p = here.mul(tree.g[node]).add(tree.p[node]).add(load(onwardP, at));
      DoubleVector q = load(demandQ, at).sub(here.mul(tree.b[node])).add(load(onwardQ, at));
      DoubleVector squaredCurrent = p.mul(p).add(q.mul(q)).div(here);
      DoubleVector branchLoss = squaredCurrent.mul(r);
      DoubleVector sentP = p.add(branchLoss);
      DoubleVector sentQ = q.add(squaredCurrent.mul(x));
      p.add(sentP).mul(r).add(q.add(sentQ).mul(x)).intoArray(drop, at);
      zero.intoArray(onwardP, at);
      zero.intoArray(onwardQ, at);
      load(onwardP, up).add(sentP).intoArray(onwardP, up);
      load(onwardQ, up).add(sentQ).intoArray(onwardQ, up);
      lost = lost.add(branchLoss);
    }
    lost.intoArray(loss, 0);
  }

  @Override
  void forward() {
    DoubleVector free = load(moving, 0);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int node = tree.sources; node < tree.size; node++) {
      int at = node * WIDTH;
      DoubleVector here = load(w, at);
      DoubleVector change =
          load(w, tree.parent[node] * WIDTH).sub(load(drop, at).add(here)).mul(free);
      here.add(change).intoArray(w, at);
      sum = sum.add(change.mul(change));
    }
    sum.intoArray(squaredChange, 0);
  }

  @Override
  void measureExcess() {
    DoubleVector twice = DoubleVector.zero(SPECIES);
    for (int node = 0; node < tree.size; node++) {
      DoubleVector vm = load(w, node * WIDTH).mul(tree.scale[node]).sqrt();
      DoubleVector under = DoubleVector.broadcast(SPECIES, lowestVm[node]).sub(vm);
      DoubleVector over = vm.sub(highestVm[node]);
      twice = twice.add(under.add(under.abs()).add(over.add(over.abs())));
    }
    twice.mul(0.5).intoArray(excess, 0);
  }
}
