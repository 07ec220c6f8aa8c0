package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.flow.Effect;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.model.KnownVariant;
import org.varlab.internal.sheet.SystemRow;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.Violation;

/** The set-ups that are common in the literature, tried in every combination on one solution. */
public final class Variants {
  private static final double[][] BANDS = {{0.95, 1.05}, {0.94, 1.06}, {0.95, 1.1}, {0.9, 1.1}};

  /**
   * A variant is looked at closely only if it misses no claim by more than this many allowances.
   */
  private static final double NEAR = 3;

  private static final String FITTED = "ranges just wide enough for ";

  /**
   * The set-ups under which all holds, and further ones under which only the claims do.
   *
   * @param usual those of {@code holding} that need no range cut to fit the printed values
   * @param problem the name of a benchmark that is one of them, or empty
   */
  public record Found(
      int tried,
      List<String> holding,
      List<String> holdingClaims,
      List<String> usual,
      String problem) {
    static final Found NONE = new Found(0, List.of(), List.of(), List.of(), "");
  }

  private record Change(String words, UnaryOperator<Rewiring> apply) {}

  private record Combination(List<String> words, Rewiring setUp) {}

  private final PrintedReplay replay;
  private final Rewiring stated;
  private final Network network;
  private final RoundingTrial asStated;

  private final List<KnownVariant> known;

  private int tried;

  private Variants(PrintedReplay replay, Dispatch problem) {
    this.replay = replay;
    stated = new Rewiring(problem, replay.settings);
    network = replay.problem().network();
    asStated = trial(stated);
    known = KnownVariant.of(network);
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
        variants.withLimitsKept(combination, trial.brokenLimits()).ifPresent(whole::add);
      }
    }
    claimsOnly.removeIf(
        words ->
            whole.stream().anyMatch(other -> other.containsAll(words) || words.containsAll(other)));
    List<List<String>> usual =
        simplest(whole).stream()
            .filter(words -> words.stream().noneMatch(part -> part.startsWith(FITTED)))
            .toList();
    return new Found(
        variants.tried,
        inWords(simplest(whole)),
        inWords(simplest(claimsOnly)),
        inWords(usual),
        variants.benchmarkAmong(whole));
  }

  private static List<List<String>> simplest(List<List<String>> found) {
    return found.stream()
        .filter(
            words ->
                !words.isEmpty()
                    && found.stream()
                        .noneMatch(
                            other -> other.size() < words.size() && words.containsAll(other)))
        .sorted(Comparator.comparingInt(List::size))
        .toList();
  }

  private static List<String> inWords(List<List<String>> found) {
    return found.stream().map(words -> String.join(", with ", words)).toList();
  }

  /** A named set-up of the stated benchmark that has these changes, and perhaps wider ranges. */
  private String benchmarkAmong(List<List<String>> found) {
    for (SystemRow row : SystemRow.of("set-ups")) {
      List<String> names = List.of(row.text("variants").split(" ", -1));
      List<KnownVariant> own = known.stream().filter(each -> names.contains(each.name())).toList();
      boolean fits =
          found.stream()
              .anyMatch(
                  words ->
                      !words.isEmpty()
                          && own.stream().map(KnownVariant::words).toList().containsAll(words)
                          && own.stream()
                              .allMatch(each -> each.isRange() || words.contains(each.words())));
      if (fits
          && Benchmarks.named(row.text("benchmark"))
              .definition()
              .equals(replay.reading().stated().definition())) {
        return row.text("name");
      }
    }
    return "";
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
    return !trial.diverges()
        && near
        && trial.failedClaims().isEmpty()
        && trial.undecidedClaims().isEmpty();
  }

  /** Ranges and bands change no result, so they are tried only where the claims hold. */
  private Optional<List<String>> withLimitsKept(Combination combination, List<Violation> broken) {
    Rewiring setUp = combination.setUp();
    List<Violation> outOfRange =
        broken.stream().filter(limit -> setUp.settings().containsKey(limit.limit())).toList();
    if (outOfRange.stream()
        .anyMatch(limit -> replay.hasPrintedRange(Rewiring.printedName(limit.limit())))) {
      return Optional.empty();
    }
    List<String> words = new ArrayList<>(combination.words());
    words.addAll(widerRanges(outOfRange));
    if (outOfRange.size() == broken.size()) {
      return Optional.of(words);
    }
    for (double[] band : BANDS) {
      tried++;
      Rewiring banded =
          new Rewiring(setUp.problem().withVoltageLimits(band[0], band[1]), setUp.settings());
      boolean ofVoltages =
          broken.stream()
              .allMatch(limit -> outOfRange.contains(limit) || limit.limit().startsWith("V"));
      if (ofVoltages && outOfRange.containsAll(trial(banded).brokenLimits())) {
        words.add("load voltages of " + band[0] + " to " + band[1]);
        return Optional.of(words);
      }
    }
    return Optional.empty();
  }

  /**
   * The ranges that papers use, where they take in all such controls, and else ranges cut to fit.
   */
  private List<String> widerRanges(List<Violation> outOfRange) {
    List<Violation> left = new ArrayList<>(outOfRange);
    List<String> words = new ArrayList<>();
    for (KnownVariant variant : known) {
      List<Violation> own =
          left.stream()
              .filter(limit -> variant.ranges(Rewiring.printedName(limit.limit())))
              .toList();
      tried += own.isEmpty() ? 0 : 1;
      if (!own.isEmpty()
          && own.stream()
              .allMatch(
                  limit -> limit.value() >= variant.lower() && limit.value() <= variant.upper())) {
        words.add(variant.words());
        left.removeAll(own);
      }
    }
    if (!left.isEmpty()) {
      tried++;
      words.add(
          FITTED
              + Listing.list(
                  left.stream()
                      .map(
                          limit ->
                              Rewiring.printedName(limit.limit())
                                  + " = "
                                  + Digits.of(limit.value()))
                      .toList()));
    }
    return words;
  }

  private List<Combination> combinations() {
    List<Combination> all = new ArrayList<>(List.of(new Combination(List.of(), stated)));
    for (List<Change> choices :
        List.of(
            shuntUnit(),
            generation(),
            changes(KnownVariant.Part.LINES),
            fixedShunts(),
            shuntModel(),
            tapSide())) {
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
    return stated.printed(Effect.Kind.GENERATION).isEmpty()
        ? changes(KnownVariant.Part.GENERATION)
        : List.of();
  }

  /** Those that differ from the network, and from each other. */
  private List<Change> changes(KnownVariant.Part part) {
    Set<Network> seen = new HashSet<>(Set.of(network));
    List<Change> changes = new ArrayList<>();
    for (KnownVariant variant : known) {
      if (variant.part() == part && seen.add(variant.on(network))) {
        changes.add(new Change(variant.words(), setUp -> setUp.on(variant::on)));
      }
    }
    return changes;
  }

  private List<Change> fixedShunts() {
    List<Integer> printed =
        stated.printed(Effect.Kind.SHUNT).values().stream().map(Effect::target).toList();
    String system = KnownVariant.systemOf(network);
    Map<Integer, Double> filed = shunts(system.startsWith("ieee") ? Cases.load(system) : network);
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
}
