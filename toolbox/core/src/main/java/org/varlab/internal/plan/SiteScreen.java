package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.plan.PlanEncoding.Slot;
import org.varlab.search.Variable;

/**
 * Finds the few sites to which a device is worth moving. It measures how the plan's value answers
 * to the device at every site, in three sizes, and leaves the other devices as they are.
 */
final class SiteScreen {
  private static final int KEPT_OF_EACH_KIND = 3;

  private final Trials trials;
  private final PlanEncoding encoding;
  private final double usualMw;
  private final List<Variable> ranges;

  /** The sites one line away from each site, counted from 0, through ties too. */
  private final List<List<Integer>> adjoining = new ArrayList<>();

  SiteScreen(Trials trials, PlanModel model, double usualMw) {
    this.trials = trials;
    this.usualMw = usualMw;
    encoding = model.encoding;
    ranges = encoding.variables();
    Network network = model.feeder.tree().network;
    Arrays.stream(encoding.busOfSite).forEach(bus -> adjoining.add(new ArrayList<>()));
    for (Branch branch : network.branches()) {
      int one = Arrays.binarySearch(encoding.busOfSite, network.indexOf(branch.from()));
      int other = Arrays.binarySearch(encoding.busOfSite, network.indexOf(branch.to()));
      if (one >= 0 && other >= 0) {
        adjoining.get(one).add(other);
        adjoining.get(other).add(one);
      }
    }
  }

  /**
   * The sites, counted from 0, that no device of this one's kind has; its own is not among them.
   */
  int[] freeSites(double[] point, Slot device) {
    boolean[] taken = new boolean[device.kind().sites()];
    for (Slot other : encoding.sharing(device)) {
      taken[(int) point[other.site()] - 1] = true;
    }
    return IntStream.range(0, taken.length).filter(site -> !taken[site]).toArray();
  }

  /** A copy of a point with a device on a site, in its present size or else a usual one. */
  double[] placed(double[] point, Slot device, int site) {
    return placed(point, device, site, sizes(point, device)[1]);
  }

  /**
   * Plans with the device at the best sites, at those that beat all their neighbours, which lie on
   * different laterals, and next to where it stands.
   */
  List<Trial> shortlist(double[] point, Slot device) {
    int[] sites = freeSites(point, device);
    double[] sizes = encoding.regulators.contains(device) ? new double[] {1} : sizes(point, device);
    List<double[]> points = new ArrayList<>();
    for (int site : sites) {
      Arrays.stream(sizes).forEach(size -> points.add(placed(point, device, site, size)));
    }
    List<Trial> tried = trials.evaluate(points);
    Trial[] best = new Trial[device.kind().sites()];
    double[] promise = new double[best.length];
    Arrays.fill(best, Trial.NONE);
    Arrays.fill(promise, Double.POSITIVE_INFINITY);
    for (int k = 0; k < sites.length; k++) {
      List<Trial> here = tried.subList(sizes.length * k, sizes.length * (k + 1));
      best[sites[k]] = here.stream().reduce(Trial::orBetter).orElseThrow();
      promise[sites[k]] = here.size() == 1 ? here.get(0).value() : leastValue(here, sizes, device);
    }
    // Only a user's device knows what its sites mean, so they have no neighbours.
    IntFunction<List<Integer>> beside =
        device.kind().own().isEmpty() ? adjoining::get : site -> List.of();
    Set<Integer> chosen = new LinkedHashSet<>(beside.apply((int) point[device.site()] - 1));
    Arrays.stream(sites)
        .boxed()
        .sorted(Comparator.comparing(site -> best[site], Trial.BEST_FIRST))
        .limit(KEPT_OF_EACH_KIND)
        .forEach(chosen::add);
    Arrays.stream(sites)
        .filter(site -> beside.apply(site).stream().allMatch(n -> promise[site] <= promise[n]))
        .boxed()
        .sorted(Comparator.comparingDouble(site -> promise[site]))
        .limit(KEPT_OF_EACH_KIND)
        .forEach(chosen::add);
    return chosen.stream()
        .map(site -> best[site])
        .filter(trial -> !trial.isFailed())
        .sorted(Trial.BEST_FIRST)
        .toList();
  }

  /** A smaller size, the present one and a larger one. */
  private double[] sizes(double[] point, Slot device) {
    double size = point[device.size()];
    if (!device.kind().own().isEmpty()) {
      Variable range = ranges.get(device.size());
      return DoubleStream.of(0.2, 0.6, 1)
          .map(share -> range.lower() + share * (range.upper() - range.lower()))
          .toArray();
    }
    if (device.isContinuous()) {
      double most = encoding.largestMw;
      double middle = size < usualMw / 20 ? usualMw : Math.min(size, most / 1.25);
      return new double[] {middle / 2, middle, Math.min(most, 2 * middle)};
    }
    double middle = size == 0 ? Math.ceil(encoding.types() / 4.0) : size;
    return DoubleStream.of(Math.floor(middle / 2), middle, 2 * middle)
        .map(type -> Math.min(encoding.types(), Math.max(1, type)))
        .toArray();
  }

  private double[] placed(double[] point, Slot device, int site, double size) {
    double[] placed = point.clone();
    placed[device.site()] = site + 1;
    if (encoding.regulators.contains(device)) {
      placed[device.size()] = 1;
    } else if (device.isContinuous()) {
      placed[device.size()] = size;
    } else if (size != point[device.size()]) {
      encoding.buy(placed, device, (int) size);
    }
    return placed;
  }

  /** The least of three values, or of the parabola through them where sizes are continuous. */
  private double leastValue(List<Trial> tried, double[] sizes, Slot device) {
    double first = tried.get(0).value();
    double least = Math.min(first, Math.min(tried.get(1).value(), tried.get(2).value()));
    double slope = (tried.get(1).value() - first) / (sizes[1] - sizes[0]);
    double nextSlope = (tried.get(2).value() - tried.get(1).value()) / (sizes[2] - sizes[1]);
    double bend = (nextSlope - slope) / (sizes[2] - sizes[0]);
    if (!(device.isContinuous() && bend > 0 && Double.isFinite(bend))) {
      return least;
    }
    double vertex = (sizes[0] + sizes[1] - slope / bend) / 2;
    double size = ranges.get(device.size()).nearest(vertex);
    return first + (size - sizes[0]) * (slope + bend * (size - sizes[1]));
  }
}
