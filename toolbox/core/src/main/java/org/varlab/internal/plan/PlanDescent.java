package org.varlab.internal.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.varlab.internal.plan.PlanEncoding.Slot;

/**
 * Iterated local search over feeder plans. A move takes one device to a screened site or one open
 * line along its loop, and then sizes the devices again. When no move helps, a few random ones
 * shake the plan, the rest of it adapts to them, and the descent starts again.
 *
 * <p>A part of a plan is a device, or else a loop: they are numbered in that order.
 */
final class PlanDescent {
  /** The walk goes on from a plan this much worse than its best, to cross ridges. */
  private static final double TOLERATED = 0.005;

  /** Banks are sized again after a move that comes this near to helping. */
  private static final double NEAR_MISS = 0.03;

  private static final int EXCHANGES_SIZED = 2;
  private static final int MOST_SHAKEN = 4;

  /** The share of its patience after which a walk is given up for a fresh one. */
  private static final int WALKS = 4;

  final GeneratorSizing generators;
  private final Trials trials;
  private final PlanEncoding encoding;
  private final BankSizing banks;
  private final SiteScreen sites;
  private final BranchExchange branches;
  private final RandomGenerator random;
  private final List<Slot> devices;
  private final int parts;

  /** The local optima found so far, so that none is confirmed twice. */
  private final Map<Set<List<?>>, Trial> settled = new HashMap<>();

  PlanDescent(Trials trials, PlanModel model) {
    this.trials = trials;
    encoding = model.encoding;
    generators = new GeneratorSizing(trials, model);
    banks = new BankSizing(trials, encoding);
    sites = new SiteScreen(trials, model, generators.outputs.usualMw);
    branches = new BranchExchange(trials, model);
    random = trials.search.random();

    devices = encoding.devices();
    parts = devices.size() + encoding.loopCount;
  }

  /** The best plan found from a start, once this many shakes in a row have not improved it. */
  Trial search(double[] start, int patience) {
    Trial best = descend(sized(trials.evaluate(start)));
    Trial walkBest = best;
    Trial present = best;
    int walkIdle = 0;
    for (int idle = 0; idle < patience; idle++) {
      boolean afresh = ++walkIdle > patience / WALKS;
      Trial next = shaken(present, afresh ? 2 * parts : 1 + random.nextInt(MOST_SHAKEN));
      if (afresh || next.beats(walkBest)) {
        walkBest = next;
        walkIdle = 0;
      }
      present = next.isWithin(TOLERATED, walkBest) ? next : present;
      if (next.beats(best)) {
        best = next;
        idle = 0;
        trials.search.report(List.of(trials.search.best()));
      }
    }
    return best;
  }

  private Trial shaken(Trial plan, int moves) {
    Set<Integer> moved = new HashSet<>();
    Set<Integer> opened = new HashSet<>();
    Set<Integer> near = new HashSet<>();
    Trial shaken = plan;
    for (int move = 0; move < moves; move++) {
      int part = random.nextInt(parts);
      double[] point;
      if (part < devices.size()) {
        int[] free = sites.freeSites(shaken.point(), devices.get(part));
        if (free.length == 0) {
          continue;
        }
        point = sites.placed(shaken.point(), devices.get(part), free[random.nextInt(free.length)]);
        moved.add(part);
      } else {
        point = branches.shake(shaken.point(), near, opened, random);
      }
      Trial next = trials.evaluate(point);
      shaken = next.isFailed() && !shaken.isFailed() ? shaken : next;
    }
    shaken = sized(shaken);
    for (int part : shuffledParts()) {
      boolean held =
          part < devices.size()
              ? moved.contains(part)
              : opened.contains(branches.open(shaken.point())[part - devices.size()]);
      shaken = held ? shaken : improved(shaken, part);
    }
    return descend(shaken);
  }

  private Trial descend(Trial start) {
    Trial plan = start;
    int[] order = shuffledParts();
    int turn = 0;
    for (int idle = 0; idle < parts; idle++) {
      Trial known = idle == 0 ? settled.get(identity(plan)) : null;
      if (known != null) {
        return known.orBetter(plan);
      }
      Trial next = improved(plan, order[turn++ % parts]);
      if (next.beats(plan)) {
        plan = next;
        idle = -1;
      }
    }
    settled.put(identity(plan), plan);
    return plan;
  }

  /** The plan after the best move of one part, or the plan itself if none helps. */
  private Trial improved(Trial plan, int part) {
    boolean isDevice = part < devices.size();
    List<Trial> moves =
        isDevice
            ? sites.shortlist(plan.point(), devices.get(part))
            : branches.walk(plan, part - devices.size());
    List<Slot> moved = isDevice ? List.of(devices.get(part)) : List.of();
    Trial best = plan;
    for (Trial move : isDevice ? moves : moves.stream().limit(EXCHANGES_SIZED).toList()) {
      best = move.isFailed() ? best : best.orBetter(resized(move, moved, best));
    }
    if (isDevice) {
      double[] without = plan.point().clone();
      without[devices.get(part).size()] = 0;
      best =
          best.orBetter(
              encoding.banks.contains(devices.get(part)) ? best : trials.evaluate(without));
    }
    return best.beats(plan) ? (encoding.banks.isEmpty() ? best : sized(best)) : plan;
  }

  private Trial resized(Trial move, List<Slot> moved, Trial rival) {
    boolean bankMoved = moved.stream().anyMatch(encoding.banks::contains);
    Trial plan = withGeneratorsSized(bankMoved ? banks.size(move, moved, 1) : move, rival);
    boolean worthIt = !bankMoved && (!plan.isFeasible() || plan.isWithin(NEAR_MISS, rival));
    return worthIt ? banks.size(plan, List.of(), 1) : plan;
  }

  /** Sizes banks and generators in turn, until neither gains. */
  private Trial sized(Trial start) {
    Trial plan = withGeneratorsSized(start, Trial.NONE);
    Trial next = banks.size(plan, encoding.banks, 2);
    return next.beats(plan) && !encoding.sized.isEmpty() ? sized(next) : next;
  }

  private Trial withGeneratorsSized(Trial plan, Trial rival) {
    return encoding.sized.isEmpty() ? plan : plan.orBetter(generators.size(plan.point(), rival));
  }

  /** What a plan has where, in any order, without the sizes that are continuous. */
  private Set<List<?>> identity(Trial plan) {
    double[] point = plan.point();
    Set<List<?>> identity = new HashSet<>();
    Arrays.stream(branches.open(point)).forEach(branch -> identity.add(List.of(-1, branch)));
    for (Slot device : devices) {
      if (point[device.size()] != 0) {
        int end = device.site() + (device.isContinuous() ? 1 : device.length());
        identity.add(
            List.of(
                device.kind().name(),
                IntStream.range(device.site(), end).mapToObj(i -> (int) point[i]).toList()));
      }
    }
    return identity;
  }

  private int[] shuffledParts() {
    int[] order = new int[parts];
    for (int i = 0; i < parts; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
