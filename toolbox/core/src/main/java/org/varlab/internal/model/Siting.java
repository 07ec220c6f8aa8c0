package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.Device;
import org.varlab.flow.Effect;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Words;
import org.varlab.search.Variable;

/**
 * The devices of a dispatch whose sites a search chooses. Every site has a control, and a point
 * installs those that it sets furthest from 0, as many as there are devices. So solvers see only
 * ordinary controls.
 */
public record Siting(List<Group> groups) {
  /**
   * A device at one site.
   *
   * @param count how many of its kind the search installs; 0 if this site is given
   */
  public record Placed(String device, int count, Actuator actuator) implements Actuator {
    @Override
    public List<Effect> effects(Network network) {
      return actuator.effects(network);
    }
  }

  /** The sites of one kind of device, each as the positions of its variables. */
  public record Group(String device, int count, List<List<Integer>> sites) {}

  private record AtSite(Device device, int site) implements Actuator {
    @Override
    public List<Effect> effects(Network network) {
      return device.effects(network, site);
    }
  }

  /** Takes what each variable does. A control that is adjusted has several in a row. */
  public static Siting of(List<Actuator> controls) {
    Map<String, Group> groups = new LinkedHashMap<>();
    for (int k = 0; k < controls.size(); k++) {
      if (controls.get(k) instanceof Placed placed && placed.count > 0) {
        List<List<Integer>> sites =
            groups.computeIfAbsent(
                    placed.device, name -> new Group(name, placed.count, new ArrayList<>()))
                .sites;
        if (k == 0 || !placed.equals(controls.get(k - 1))) {
          sites.add(new ArrayList<>());
        }
        sites.get(sites.size() - 1).add(k);
      }
    }
    return new Siting(List.copyOf(groups.values()));
  }

  /** Whether a control stands for a site that the search may leave empty. */
  public static boolean isOptional(Actuator control) {
    return control instanceof Placed placed && placed.count > 0;
  }

  /** The controls with a device at a given site. */
  public static DispatchControls withDevice(
      DispatchControls controls, Network network, Device device, int site) {
    List<Integer> sites = device.sites(network);
    if (!sites.contains(site)) {
      throw new BadInputException(
          "%s has no site %s for %s. Its sites are: %s."
              .formatted(
                  network.name(),
                  site,
                  device.name(),
                  Words.few(sites.stream().map(String::valueOf).toList(), 30)));
    }
    return controls.with(
        network, range(device, site), new Placed(device.name(), 0, new AtSite(device, site)));
  }

  /** The controls with so many devices to site, in place of any earlier count of that kind. */
  public static DispatchControls withDevices(
      DispatchControls controls, Network network, int count, Device device) {
    Map<String, Actuator> own = new LinkedHashMap<>(controls.own());
    own.values()
        .removeIf(
            control ->
                control instanceof Placed placed
                    && placed.count > 0
                    && placed.device.equals(device.name()));
    Set<String> named = ControlNames.of(network).keySet();
    List<Variable> ranges = new ArrayList<>();
    for (DeviceSite place : count == 0 ? List.<DeviceSite>of() : DeviceSite.all(device, network)) {
      Variable range = range(device, place.site());
      if (!named.contains(range.name())
          && own.putIfAbsent(
                  range.name(), new Placed(device.name(), count, new AtSite(device, place.site())))
              == null) {
        ranges.add(range);
      }
    }
    if (count < 0 || count > ranges.size()) {
      throw new BadInputException(
          "%s has %s free sites for %s, and a site takes one device. Ask for 0 to %s of them, not %s."
              .formatted(network.name(), ranges.size(), device.name(), ranges.size(), count));
    }
    return new DispatchControls(controls.controls(), controls.variables(), own)
        .with(network, ranges);
  }

  /** How many devices there are to site. */
  public int count() {
    return groups.stream().mapToInt(Group::count).sum();
  }

  /** The point with 0 at each site that gets no device. */
  public double[] installed(double[] point) {
    double[] installed = groups.isEmpty() ? point : point.clone();
    for (Group group : groups) {
      List<List<Integer>> sites = new ArrayList<>(group.sites);
      for (int n = 0; n < group.count && !sites.isEmpty(); n++) {
        sites.remove(Collections.max(sites, Comparator.comparingDouble(site -> size(site, point))));
      }
      sites.forEach(site -> site.forEach(k -> installed[k] = 0));
    }
    return installed;
  }

  /** Refuses a point that was given by name and has more devices than the problem. */
  void checkCounts(double[] point) {
    for (Group group : groups) {
      long given = group.sites.stream().filter(site -> size(site, point) > 0).count();
      if (given > group.count) {
        throw new BadInputException(
            "This solution has %s at %s sites, and the problem allows %s."
                .formatted(group.device, given, group.count));
      }
    }
  }

  /** What it adds to a problem's definition. */
  public String definition() {
    return groups.stream()
        .map(group -> ", at most " + group.count + " " + group.device)
        .collect(Collectors.joining());
  }

  private static double size(List<Integer> site, double[] point) {
    double size = 0;
    for (int k : site) {
      size += Math.abs(point[k]);
    }
    return size;
  }

  private static Variable range(Device device, int site) {
    Variable range = Variable.real(device.name() + site, device.smallest(), device.largest());
    if (range.nearest(0) != 0) {
      throw new BadInputException(
          "The sizes of " + device.name() + " must include 0, at which it is absent.");
    }
    return range;
  }
}
