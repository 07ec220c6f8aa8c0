package org.varlab.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;

/**
 * The encoding of a capacitor placement: a type for each site, or 0 to buy nothing. The feeder
 * already has the existing banks, so a plan injects only what it changes.
 */
public final class BankPerSite implements Encoding {
  final double[] mvar;
  final double[] price;
  final int[] busOfSite;
  final double[] replacedMvar;
  private final int[] existingBus;
  private final int[] existingSite;
  private final double[] existingMvar;
  private final BankOffer offer;
  private final NavigableMap<Integer, Double> existing;
  private final int levels;

  public BankPerSite(
      Network feeder,
      List<Integer> sites,
      BankOffer offer,
      NavigableMap<Integer, Double> existing,
      int levels) {
    this.offer = offer;
    this.existing = existing;
    this.levels = levels;
    mvar = offer.mvar().stream().mapToDouble(Double::doubleValue).toArray();
    price = offer.prices().stream().mapToDouble(Double::doubleValue).toArray();
    busOfSite = sites.stream().mapToInt(feeder::indexOf).toArray();
    replacedMvar = sites.stream().mapToDouble(id -> existing.getOrDefault(id, 0.0)).toArray();
    existingBus = existing.keySet().stream().mapToInt(feeder::indexOf).toArray();
    existingSite = existing.keySet().stream().mapToInt(sites::indexOf).toArray();
    existingMvar = existing.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The place in the catalogue that a variable's value, other than 0, stands for. */
  public static int type(double value, int types) {
    int type = (int) value;
    if (type != value || type < 1 || type > types) {
      throw new BadInputException(
          "A bank's type is a whole number from 1 to %s, or 0 for none; not %s."
              .formatted(types, value));
    }
    return type - 1;
  }

  @Override
  public Decoder newDecoder() {
    return new PointReader();
  }

  /** An existing bank stands unless another takes its place. */
  @Override
  public Settings read(Map<String, Double> controls) {
    PlanNames names = new PlanNames(controls, List.of("Q"), "Q30, for a bank at bus 30 in Mvar");
    existing.forEach(names.of("Q")::putIfAbsent);
    return new Settings(names.banks(0).toList());
  }

  @Override
  public double bankCost(Settings plan) {
    return bought(plan).values().stream().mapToDouble(size -> price[offer.type(size)]).sum();
  }

  /** The banks of a plan that are new, in Mvar by bus number. */
  public Map<Integer, Double> bought(Settings plan) {
    Map<Integer, Double> bought = new TreeMap<>();
    plan.of(Setting.Bank.class).stream()
        .filter(bank -> !BankOffer.same(existing.getOrDefault(bank.bus(), 0.0), bank.mvar()))
        .forEach(bank -> bought.put(bank.bus(), bank.mvar()));
    return bought;
  }

  private final class PointReader implements Decoder {
    private final int[] bought = new int[price.length];

    @Override
    public Devices newDevices() {
      return new Devices(0, busOfSite.length + existingBus.length, 0, levels, 0);
    }

    @Override
    public void decode(double[] point, Devices into) {
      into.clear();
      for (int site = 0; site < busOfSite.length; site++) {
        if (point[site] != 0) {
          int type = type(point[site], price.length);
          into.addBank(busOfSite[site], mvar[type], mvar[type] - replacedMvar[site]);
          bought[type]++;
        }
      }
      for (int k = 0; k < existingBus.length; k++) {
        if (existingSite[k] < 0 || point[existingSite[k]] == 0) {
          into.addBank(existingBus[k], existingMvar[k], 0);
        }
      }
      // Summed by type, so that equal purchases tie.
      for (int type = 0; type < price.length; type++) {
        into.bankCost += bought[type] * price[type];
        bought[type] = 0;
      }
    }
  }
}
