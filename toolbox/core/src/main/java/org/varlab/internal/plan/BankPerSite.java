package org.varlab.internal.plan;

import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.problem.Catalogue;

/**
 * The encoding of a capacitor placement: a type for each site, or 0 to buy nothing. The feeder
 * already has the existing banks, so a plan injects only what it changes.
 */
public final class BankPerSite implements Decoder {
  final double[] mvar;
  final double[] price;
  final int[] busOfSite;
  final double[] replacedMvar;
  private final int[] existingBus;
  private final int[] existingSite;
  private final double[] existingMvar;
  private final int[] bought;

  public BankPerSite(
      Network feeder, List<Integer> sites, Catalogue catalogue, Map<Integer, Double> existing) {
    mvar = catalogue.banks().stream().mapToDouble(Catalogue.Bank::mvar).toArray();
    price = catalogue.banks().stream().mapToDouble(Catalogue.Bank::cost).toArray();
    busOfSite = sites.stream().mapToInt(feeder::indexOf).toArray();
    replacedMvar = sites.stream().mapToDouble(id -> existing.getOrDefault(id, 0.0)).toArray();
    existingBus = existing.keySet().stream().mapToInt(feeder::indexOf).toArray();
    existingSite = existing.keySet().stream().mapToInt(sites::indexOf).toArray();
    existingMvar = existing.values().stream().mapToDouble(Double::doubleValue).toArray();
    bought = new int[price.length];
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
  public Devices newDevices() {
    return new Devices(0, busOfSite.length + existingBus.length, 1, 0);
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
