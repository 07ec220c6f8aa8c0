package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varlab.grid.Network;
import org.varlab.internal.model.DeviceSite;
import org.varlab.internal.model.Setting;
import org.varlab.internal.radial.FeederTree;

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
  boolean switched;

  int own;
  final DeviceSite[] ownSite;
  final double[] ownSize;

  /** The distinct lines that have a regulator, numbered from 1, and how many more repeat one. */
  int[] regulated = {};

  int repeats;

  /**
   * A plan's regulators go by the buses that they hold, since the lines that feed those change with
   * the tree.
   */
  int regulators;

  int[] regulatorBus = {};

  /** What the generators follow; empty if they always give their size. */
  String profile = "";

  /** The open branches; empty where the tree is fixed. */
  final int[] open;

  Devices(int mostGenerators, int mostBanks, int mostOwn, int levels, int loops) {
    this.levels = levels;
    generatorBus = new int[mostGenerators];
    generatorMw = new double[mostGenerators];
    generatorMvar = new double[mostGenerators];
    bankBus = new int[mostBanks];
    bankMvar = new double[mostBanks];
    outputMvar = new double[mostBanks * levels];
    ownSite = new DeviceSite[mostOwn];
    ownSize = new double[mostOwn];
    open = new int[loops];
  }

  void clear() {
    generators = 0;
    banks = 0;
    own = 0;
    bankCost = 0;
    regulators = 0;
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
    switched = true;
  }

  /** The lines that have a regulator on this tree, numbered from 1. */
  int[] regulatedLines(FeederTree tree) {
    if (regulatorBus.length > 0) {
      regulated = regulated.length == regulators ? regulated : new int[regulators];
      for (int k = 0; k < regulators; k++) {
        regulated[k] = tree.branchOfNode[tree.nodeOfBus[regulatorBus[k]]] + 1;
      }
    }
    return regulated;
  }

  void addOwn(DeviceSite site, double size) {
    ownSite[own] = site;
    ownSize[own++] = size;
  }

  /**
   * The plan by kind, each in ascending order, but for its regulators, whose taps are solved for.
   */
  List<Setting> settings(Network feeder) {
    NavigableMap<Integer, Setting> plants = new TreeMap<>();
    for (int k = 0; k < generators; k++) {
      int bus = feeder.buses().get(generatorBus[k]).id();
      plants.put(bus, new Setting.Plant(bus, generatorMw[k], generatorMvar[k], profile));
    }
    NavigableMap<Integer, Setting> capacitors = new TreeMap<>();
    for (int k = 0; k < banks; k++) {
      NavigableMap<Integer, Double> outputs = new TreeMap<>();
      for (int level = 0; switched && level < levels; level++) {
        outputs.put(level + 1, outputMvar[k * levels + level]);
      }
      int bus = feeder.buses().get(bankBus[k]).id();
      capacitors.put(bus, new Setting.Bank(bus, bankMvar[k], outputs));
    }
    List<Setting> all = new ArrayList<>(plants.values());
    all.addAll(capacitors.values());
    IntStream.range(0, own)
        .mapToObj(k -> new Setting.Sited(ownSite[k], ownSize[k]))
        .sorted(
            Comparator.comparing((Setting.Sited one) -> one.place().device().name())
                .thenComparing(one -> one.place().site()))
        .forEach(all::add);
    Arrays.stream(open).sorted().forEach(branch -> all.add(new Setting.OpenLine(branch + 1)));
    return all;
  }
}
