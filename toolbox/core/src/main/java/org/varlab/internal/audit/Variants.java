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
import org.varlab.internal.sheet.SystemRow;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;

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

  private final PrintedReplay replay;
  private final Rewiring stated;
  private final Network network;
  private final RoundingTrial asStated;

  /** The line by which this is known as a copy of a test system, on which the copies differ. */
  private final Optional<SystemRow> knownLine;

  private int tried;

  private Variants(PrintedReplay replay, Dispatch problem) {
    this.replay = replay;
    stated = new Rewiring(problem, replay.settings);
    network = replay.problem().network();
    asStated = trial(stated);
    knownLine = SystemRow.of("line-variants").stream().filter(this::hasLine).findFirst();
  }

  /** Lists only the simplest: none that adds a needless change to another. */
  static Found of(PrintedReplay replay, Dispatch problem) {
    Variants variants = new Variants(replay, problem);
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
    if (!stated.printed(Effect.Kind.GENERATION).isEmpty()) {
      return List.of();
    }
    List<Change> changes = new ArrayList<>();
    for (SystemRow row : generations()) {
      String system = row.text("system");
      addGeneration(
          changes,
          row.text("words"),
          row.text("as in the").equals("case")
              ? Cases.load(system)
              : Benchmarks.named(system).network());
    }
    return changes;
  }

  private void addGeneration(List<Change> changes, String words, Network model) {
    Map<Integer, Double> outputs =
        model.generators().stream().collect(Collectors.toMap(Generator::bus, Generator::pMw));
    UnaryOperator<Network> change =
        own ->
            own.withGenerators(
                unit ->
                    own.roleOf(unit.bus()) == Bus.Type.SLACK
                        ? unit
                        : unit.withPMw(outputs.getOrDefault(unit.bus(), unit.pMw())));
    if (!change.apply(network).equals(network)) {
      changes.add(new Change(words, setUp -> setUp.on(change)));
    }
  }

  private List<SystemRow> generations() {
    String system = knownLine.map(row -> row.text("system")).orElse("");
    return SystemRow.of("generation-variants").stream()
        .filter(row -> row.text("system").equals(system))
        .toList();
  }

  private List<Change> impedance() {
    return knownLine.map(this::withOtherImpedance).stream().toList();
  }

  private Change withOtherImpedance(SystemRow row) {
    Branch line = line(row).orElseThrow();
    boolean both = !row.text("other r").isEmpty();
    double r = both ? row.number("other r") / perUnit(row) : line.rPu();
    double x = row.number("other x") / perUnit(row);
    String words =
        "%s%s %s on line %d-%d"
            .formatted(
                both ? row.text("other r") + " + j" : "x = ",
                row.text("other x"),
                row.text("unit"),
                line.from(),
                line.to());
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
    Map<Integer, Double> filed =
        shunts(
            generations().stream()
                .findFirst()
                .map(row -> Cases.load(row.text("system")))
                .orElse(network));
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

  private boolean hasLine(SystemRow row) {
    String part = row.text("r").isEmpty() ? "x" : "r";
    return network.buses().size() == row.whole("buses")
        && line(row)
            .map(own -> (part.equals("r") ? own.rPu() : own.xPu()) * perUnit(row))
            .filter(value -> Math.abs(value - row.number(part)) < 1e-3)
            .isPresent();
  }

  /** How many of a row's unit make 1 p.u. */
  private double perUnit(SystemRow row) {
    return row.text("unit").equals("p.u.")
        ? 1
        : Math.pow(network.buses().get(0).baseKv(), 2) / network.baseMva();
  }

  private Optional<Branch> line(SystemRow row) {
    return network.branches().stream()
        .filter(branch -> branch.from() == row.whole("from") && branch.to() == row.whole("to"))
        .findFirst();
  }
}
