package org.varlab.internal.plan;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.plan.PlanEncoding.Slot;
import org.varlab.internal.radial.Configurations;
import org.varlab.internal.structure.Enumeration;

/**
 * Every radial configuration, with every purchase of banks and regulators, with every set of sites
 * for the generators. Those are left unsized. The tree changes last, so that plans fill the lanes.
 */
public final class PlanEnumeration implements Enumeration {
  private final PlanModel model;
  private final PlanEncoding encoding;

  public PlanEnumeration(PlanModel model) {
    this.model = model;
    encoding = model.encoding;
  }

  @Override
  public BigInteger size() {
    BigInteger kinds = BigInteger.valueOf(encoding.types());
    if (model.options.switched) {
      kinds = kinds.add(BigInteger.ONE).pow(model.options.levels().size()).subtract(BigInteger.ONE);
    }
    BigInteger purchases = BigInteger.ZERO;
    for (int banks = 0; banks <= encoding.banks.size(); banks++) {
      purchases = purchases.add(setsOfSites(banks).multiply(kinds.pow(banks)));
    }
    BigInteger regulated =
        IntStream.rangeClosed(0, encoding.regulators.size())
            .mapToObj(this::setsOfSites)
            .reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger trees = encoding.loopCount > 0 ? encoding.loops.configurations() : BigInteger.ONE;
    return trees
        .multiply(purchases)
        .multiply(regulated)
        .multiply(setsOfSites(encoding.generators.size()));
  }

  @Override
  public double microsecondsEach() {
    return model.microsecondsEach(encoding.firstLoop == 0);
  }

  @Override
  public Iterator<double[]> points() {
    return new Counter();
  }

  private BigInteger setsOfSites(int count) {
    BigInteger sets = BigInteger.ONE;
    for (int i = 0; i < count; i++) {
      sets =
          sets.multiply(BigInteger.valueOf(encoding.busOfSite.length - (long) i))
              .divide(BigInteger.valueOf(i + 1L));
    }
    return sets;
  }

  /** Each wheel that runs over starts again, and says so by returning false. */
  private final class Counter implements Iterator<double[]> {
    private final double[] point = encoding.basePoint();
    private final @Nullable Configurations trees;
    private int bought;
    private int installed;
    private boolean done;

    Counter() {
      trees = encoding.loopCount > 0 ? new Configurations(encoding.loops) : null;
      if (trees != null) {
        encoding.open(point, trees.open());
      }
    }

    @Override
    public boolean hasNext() {
      return !done;
    }

    @Override
    public double[] next() {
      if (done) {
        throw new NoSuchElementException();
      }
      double[] present = point.clone();
      List<Slot> banks = encoding.banks.subList(0, bought);
      done =
          !(nextSites(encoding.generators)
              || banks.stream().anyMatch(this::nextKind)
              || nextSites(banks)
              || nextCount()
              || nextSites(encoding.regulators.subList(0, installed))
              || nextRegulator()
              || nextTree());
      return present;
    }

    private boolean nextSites(List<Slot> slots) {
      int moved = slots.size() - 1;
      while (moved >= 0
          && point[slots.get(moved).site()]
              == encoding.busOfSite.length - slots.size() + moved + 1) {
        moved--;
      }
      double site = moved < 0 ? 1 : point[slots.get(moved).site()] + 1;
      for (int k = Math.max(0, moved); k < slots.size(); k++) {
        point[slots.get(k).site()] = site++;
      }
      return moved >= 0;
    }

    /** A switched bank counts through its outputs, and is the cheapest that covers them. */
    private boolean nextKind(Slot bank) {
      int first = bank.extras() == 0 ? bank.size() : bank.extra(0);
      int at = first;
      while (at < bank.site() + bank.length() && point[at] == encoding.types()) {
        point[at++] = 0;
      }
      boolean ranOver = at == bank.site() + bank.length();
      point[ranOver ? first : at]++;
      if (bank.extras() > 0) {
        encoding.buyForOutputs(point, bank);
      }
      return !ranOver;
    }

    private boolean nextCount() {
      if (bought < encoding.banks.size()) {
        nextKind(encoding.banks.get(bought++));
        return true;
      }
      encoding.banks.forEach(bank -> encoding.buy(point, bank, 0));
      bought = 0;
      return false;
    }

    private boolean nextRegulator() {
      installed = (installed + 1) % (encoding.regulators.size() + 1);
      for (int k = 0; k < encoding.regulators.size(); k++) {
        point[encoding.regulators.get(k).size()] = k < installed ? 1 : 0;
      }
      return installed > 0;
    }

    private boolean nextTree() {
      if (trees == null || !trees.advance()) {
        return false;
      }
      encoding.open(point, trees.open());
      return true;
    }
  }
}
