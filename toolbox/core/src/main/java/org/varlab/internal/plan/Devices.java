package org.varlab.internal.plan;

/**
 * What one plan does to a feeder. Buses and branches go by their positions in the network, and
 * levels from 0. Filled again for each plan, so that decoding allocates nothing.
 */
public final class Devices {
  final int levels;
  int generators;
  final int[] generatorBus;
  final double[] generatorMw;
  final double[] generatorMvar;
  int banks;
  final int[] bankBus;
  final double[] bankMvar;

  /** What each bank adds to the feeder, by bank and then level. */
  final double[] outputMvar;

  double bankCost;

  /** The open branches; empty where the tree is fixed. */
  final int[] open;

  Devices(int mostGenerators, int mostBanks, int levels, int loops) {
    this.levels = levels;
    generatorBus = new int[mostGenerators];
    generatorMw = new double[mostGenerators];
    generatorMvar = new double[mostGenerators];
    bankBus = new int[mostBanks];
    bankMvar = new double[mostBanks];
    outputMvar = new double[mostBanks * levels];
    open = new int[loops];
  }

  void clear() {
    generators = 0;
    banks = 0;
    bankCost = 0;
  }

  void addGenerator(int bus, double mw, double mvar) {
    generatorBus[generators] = bus;
    generatorMw[generators] = mw;
    generatorMvar[generators++] = mvar;
  }

  /** Adds a bank with the same output at every level. */
  void addBank(int bus, double mvar, double output) {
    outputMvar[banks * levels] = output;
    for (int level = 1; level < levels; level++) {
      outputMvar[banks * levels + level] = output;
    }
    bankBus[banks] = bus;
    bankMvar[banks++] = mvar;
  }

  /** Changes the output of the bank that was added last. */
  void switchLastBank(int level, double output) {
    outputMvar[(banks - 1) * levels + level] = output;
  }
}
