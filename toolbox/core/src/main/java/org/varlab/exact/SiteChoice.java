package org.varlab.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.varlab.internal.model.Siting;

/**
 * Chooses the sites of a dispatch's devices, with a descent for each choice that it tries. One
 * device is tried at every site. Several are added one at a time, and then each moves to its best
 * site while that helps.
 */
final class SiteChoice {
  private final Siting siting;
  private final Box open;
  private final Function<Box, Outcome> descent;
  private final Map<Set<List<Integer>>, Outcome> tried = new HashMap<>();

  /** The site of each device so far, as the positions of its variables. */
  private final List<List<Integer>> chosen = new ArrayList<>();

  SiteChoice(Siting siting, Box open, Function<Box, Outcome> descent) {
    this.siting = siting;
    this.open = open;
    this.descent = descent;
  }

  /** The box in which every site but the chosen ones is fixed at 0. */
  Box best() {
    List<Siting.Group> devices = new ArrayList<>();
    for (Siting.Group group : siting.groups()) {
      for (int n = 0; n < Math.min(group.count(), group.sites().size()); n++) {
        devices.add(group);
        chosen.add(
            group.sites().stream()
                .filter(site -> !chosen.contains(site))
                .findFirst()
                .orElseThrow());
        move(chosen.size() - 1, group);
      }
    }
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int device = 0; device < chosen.size(); device++) {
        moved |= move(device, devices.get(device));
      }
    }
    return box();
  }

  /** Moves one device to its best site, and tells whether that is another. */
  private boolean move(int device, Siting.Group group) {
    List<Integer> before = chosen.get(device);
    List<Integer> best = before;
    Outcome least = outcome();
    for (List<Integer> site : group.sites()) {
      if (!chosen.contains(site)) {
        chosen.set(device, site);
        if (outcome().beats(least)) {
          least = outcome();
          best = site;
        }
      }
    }
    chosen.set(device, best);
    return !best.equals(before);
  }

  private Outcome outcome() {
    return tried.computeIfAbsent(Set.copyOf(chosen), sites -> descent.apply(box()));
  }

  private Box box() {
    Box box = open;
    for (Siting.Group group : siting.groups()) {
      for (List<Integer> site : group.sites()) {
        for (int variable : chosen.contains(site) ? List.<Integer>of() : site) {
          box = box.withFixed(variable, 0);
        }
      }
    }
    return box;
  }
}
