package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.flow.Effect;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;

/** The set-ups that are common in the literature, tried in every combination on one solution. */
public final class Variants {
  private static final double[][] BANDS = {{0.95, 1.05}, {0.94, 1.06}, {0.95, 1.1}, {0.9, 1.1}};

  /**
   * A variant is looked at closely only if it misses no claim by more than this many allowances.
   */
  private static final double NEAR = 3;

  /** The set-ups under which all holds, and further ones under which only the claims do. */
  public record Found(int tried, List<String> holding, List<String> holdingClaims) {}

  private record Change(String words, UnaryOperator<Rewiring> apply) {}

  private record Combination(List<String> words, Rewiring setUp) {}

  private final Replay replay;
  private final Rewiring stated;
  private final Network network;
  private final RoundingTrial asStated;
  private int tried;

  private Variants(Replay replay) {
    this.replay = replay;
    stated = new Rewiring(replay.problem(), replay.settings);
    network = replay.problem().network();
    asStated = trial(stated);
  }

  /** Lists only the simplest: none that adds a needless change to another. */
  static Found of(Replay replay) {
    Variants variants = new Variants(replay);
    List<List<String>> whole = new ArrayList<>();
    List<List<String>> claimsOnly = new ArrayList<>();
    for (Combination combination : variants.combinations()) {
      RoundingTrial trial = variants.trial(combination.setUp());
      variants.tried += combination.words().isEmpty() ? 0 : 1;
      if (variants.claimsHold(trial)) {
        claimsOnly.add(combination.words());
        whole.addAll(
            trial.brokenLimits().isEmpty()
                ? List.of(combination.words())
                : variants.withBands(combination));
      }
    }
    claimsOnly.removeIf(
        words ->
            whole.stream().anyMatch(other -> other.containsAll(words) || words.containsAll(other)));
    return new Found(variants.tried, simplest(whole), simplest(claimsOnly));
  }

  private static List<String> simplest(List<List<String>> found) {
    return found.stream()
        .filter(
            words ->
                !words.isEmpty()
                    && found.stream()
                        .noneMatch(
                            other -> other.size() < words.size() && words.containsAll(other)))
        .map(words -> String.join(", with ", words))
        .toList();
  }

  private RoundingTrial trial(Rewiring setUp) {
    return new RoundingTrial(setUp.problem(), setUp.settings(), replay.claims);
  }

  private boolean claimsHold(RoundingTrial trial) {
    boolean near =
        asStated.diverges()
            || replay.claims.stream()
                .allMatch(
                    claim ->
                        Math.abs(trial.actual(claim) - claim.figure().value())
                            <= NEAR * asStated.allowance(claim))
            || replay.reading().scales().shuntsLookPerUnit();
    return !trial.diverges() && near && trial.failedClaims().isEmpty();
  }

  /** The band changes no result, so it is tried only where the claims hold. */
  private List<List<String>> withBands(Combination combination) {
    for (double[] band : BANDS) {
      tried++;
      Rewiring setUp = combination.setUp();
      if (trial(new Rewiring(setUp.problem().withVoltageLimits(band[0], band[1]), setUp.settings()))
          .brokenLimits()
          .isEmpty()) {
        String words = "load voltages of " + band[0] + " to " + band[1];
        return List.of(Stream.concat(combination.words().stream(), Stream.of(words)).toList());
      }
    }
    return List.of();
  }

  private List<Combination> combinations() {
    List<Combination> all = new ArrayList<>(List.of(new Combination(List.of(), stated)));
    for (List<Change> choices :
        List.of(shuntUnit(), generation(), impedance(), fixedShunts(), shuntModel(), tapSide())) {
      for (Combination before : List.copyOf(all)) {
        for (Change change : choices) {
          List<String> words =
              Stream.concat(before.words().stream(), Stream.of(change.words())).toList();
          all.add(new Combination(words, change.apply().apply(before.setUp())));
        }
      }
    }
    return all;
  }

  private List<Change> shuntUnit() {
    return replay.reading().scales().shuntsLookPerUnit()
        ? List.of(new Change("the shunts in p.u.", Rewiring::withShuntsInPerUnit))
        : List.of();
  }

  private List<Change> generation() {
    if (!isIeee30() || !stated.printed(Effect.Kind.GENERATION).isEmpty()) {
      return List.of();
    }
    List<Change> changes = new ArrayList<>();
    addGeneration(
        changes,
        "the file's generation (40 MW at bus 2, the rest from the slack)",
        Cases.load("ieee30"));
    addGeneration(
        changes, "the usual generation (80, 50, 20, 20 and 20 MW)", Benchmarks.ieee30().network());
    return changes;
  }

  private void addGeneration(List<Change> changes, String words, Network model) {
    Map<Integer, Double> outputs =
        model.generators().stream().collect(Collectors.toMap(Generator::bus, Generator::pMw));
    UnaryOperator<Network> change =
        own ->
            own.withGenerators(
                unit ->
                    unit.bus() == 1
                        ? unit
                        : unit.withPMw(outputs.getOrDefault(unit.bus(), unit.pMw())));
    if (!change.apply(network).equals(network)) {
      changes.add(new Change(words, setUp -> setUp.on(change)));
    }
  }

  /** The one line on which copies of the 30-bus and of the 33-bus system are known to differ. */
  private List<Change> impedance() {
    if (isIeee30()) {
      Branch own = line(1, 3).orElseThrow();
      double x = own.xPu() < 0.175 ? 0.1852 : 0.1652;
      return List.of(withImpedance("x = " + x + " p.u. on line 1-3", own, own.rPu(), x));
    }
    double ohms = Math.pow(network.buses().get(0).baseKv(), 2) / network.baseMva();
    return line(7, 8)
        .filter(own -> network.buses().size() == 33 && Math.abs(own.rPu() * ohms - 0.7114) < 1e-3)
        .map(
            own ->
                withImpedance("1.7114 + j1.2351 Ω on line 7-8", own, 1.7114 / ohms, 1.2351 / ohms))
        .stream()
        .toList();
  }

  private static Change withImpedance(String words, Branch line, double r, double x) {
    return new Change(
        words,
        setUp ->
            setUp.on(
                own ->
                    own.withBranches(
                        branch -> branch.equals(line) ? branch.withImpedance(r, x) : branch)));
  }

  private List<Change> fixedShunts() {
    List<Integer> printed =
        stated.printed(Effect.Kind.SHUNT).values().stream().map(Effect::target).toList();
    Map<Integer, Double> filed = shunts(isIeee30() ? Cases.load("ieee30") : network);
    Map<Integer, Double> fixed = shunts(network);
    printed.forEach(fixed::remove);
    List<Change> changes = new ArrayList<>();
    if (!filed.equals(fixed)) {
      changes.add(
          new Change("the file's fixed shunts kept", setUp -> setUp.withFixedShunts(filed)));
    }
    if (!fixed.isEmpty()) {
      changes.add(
          new Change("the file's fixed shunts removed", setUp -> setUp.withFixedShunts(Map.of())));
    }
    return changes;
  }

  private static Map<Integer, Double> shunts(Network network) {
    return network.buses().stream()
        .filter(bus -> bus.shuntMvar() != 0)
        .collect(Collectors.toMap(Bus::id, Bus::shuntMvar));
  }

  private List<Change> shuntModel() {
    if (!stated.printed(Effect.Kind.SHUNT).isEmpty()) {
      return List.of(new Change("the shunts as constant Mvar", Rewiring::withConstantShunts));
    }
    return stated.banks().isEmpty()
        ? List.of()
        : List.of(new Change("the banks as susceptances", Rewiring::withBanksAsShunts));
  }

  private List<Change> tapSide() {
    return stated.printed(Effect.Kind.RATIO).isEmpty()
        ? List.of()
        : List.of(new Change("the taps at their branches' other ends", Rewiring::withTapsTurned));
  }

  private boolean isIeee30() {
    return network.buses().size() == 30
        && line(1, 3).filter(own -> own.xPu() == 0.1652 || own.xPu() == 0.1852).isPresent();
  }

  private Optional<Branch> line(int from, int to) {
    return network.branches().stream()
        .filter(branch -> branch.from() == from && branch.to() == to)
        .findFirst();
  }
}
