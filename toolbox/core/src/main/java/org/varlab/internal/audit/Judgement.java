package org.varlab.internal.audit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.search.Violation;

/**
 * The verdict on one solution, with the facts that lead to it.
 *
 * @param verdict empty where it is withheld
 */
public record Judgement(Optional<Finding> verdict, String reason, Remark remark) {
  private static final int MOST_LIMITS = 3;

  /** The verdicts, which the public audit defines. */
  public enum Finding {
    INCOMPLETE,
    IMPOSSIBLE,
    DIFFERS,
    BREAKS_LIMITS,
    REPRODUCES
  }

  /** What a reader must know beside the verdict. */
  public enum Remark {
    NONE,
    NO_CLAIM,
    STARTING_POINT,
    DIVERGES
  }

  public Judgement(Optional<Finding> verdict, String reason) {
    this(verdict, reason, Remark.NONE);
  }

  /** As a reader sees the verdict. */
  public String shown() {
    return switch (remark) {
      case NONE -> word();
      case NO_CLAIM -> "keeps the limits; no claim was checked";
      case STARTING_POINT -> word() + " (a starting point)";
      case DIVERGES -> "withheld: the flow does not converge";
    };
  }

  /** As JSON spells the verdict. */
  public String word() {
    return verdict
        .map(found -> found.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .orElse("withheld");
  }

  /** Whether a whole solution was held against its claims. */
  public boolean isJudged() {
    return verdict.isPresent() && verdict.get() != Finding.INCOMPLETE;
  }

  boolean fails() {
    return isJudged() && verdict.orElseThrow() != Finding.REPRODUCES;
  }

  /** Applies the first verdict that fits. */
  public static Judgement of(Replay replay, Yardsticks yardsticks) {
    if (!replay.doubts.isEmpty() || !replay.lacking.isEmpty()) {
      return withheld(
          Stream.concat(replay.lacking.stream(), replay.doubts.stream())
              .distinct()
              .collect(Collectors.joining(" ")));
    }
    if (!replay.gaps.isEmpty()) {
      List<String> facts = new ArrayList<>(replay.gaps.stream().distinct().toList());
      facts.addAll(belowFloor(replay, replay.claims, yardsticks));
      return new Judgement(Optional.of(Finding.INCOMPLETE), String.join(" ", facts));
    }
    RoundingTrial trial = new RoundingTrial(replay.problem(), replay.settings, replay.claims);
    if (trial.diverges()) {
      return new Judgement(
          Optional.empty(),
          "No verdict. On "
              + replay.problem().name()
              + " the flow does not converge at these controls.",
          Remark.DIVERGES);
    }
    List<Claim> failed = trial.failedClaims();
    if (!failed.isEmpty() && !replay.assumption.isEmpty()) {
      return withheld(misses(replay, trial, failed) + " " + replay.assumption);
    }
    List<String> senses = OtherSenses.of(replay, trial, failed);
    if (!failed.isEmpty() && senses.size() == failed.size()) {
      return withheld(misses(replay, trial, failed) + " " + String.join(" ", senses));
    }
    Judgement found =
        failed.isEmpty()
            ? ofHeld(replay, trial, yardsticks)
            : ofFailed(replay, trial, failed, yardsticks);
    return replay.blank.isEmpty() || replay.settings.isEmpty()
        ? found
        : new Judgement(
            found.verdict,
            found.reason
                + " "
                + Listing.subject(
                    replay.blank, "is blank, and keeps its", "are blank, and keep their")
                + " value in the network.",
            found.remark);
  }

  private static Judgement ofFailed(
      Replay replay, RoundingTrial trial, List<Claim> failed, Yardsticks yardsticks) {
    List<String> belowFloor = belowFloor(replay, failed, yardsticks);
    List<String> facts = new ArrayList<>(List.of(misses(replay, trial, failed)));
    // On a meshed network one definition is the rule, so a fit beside other faults is mostly
    // chance.
    if (replay.isPlan) {
      facts.addAll(OtherSenses.of(replay, trial, failed));
    }
    facts.addAll(belowFloor);
    int broken = trial.brokenLimits().size();
    if (broken > 0) {
      facts.add("It also breaks " + Words.count(broken, "limit") + ".");
    }
    if (belowFloor.isEmpty() && holdsIfCoarser(replay)) {
      facts.add(
          "Its voltages or taps have fewer decimals than others in the table, and are read as if zeros were dropped. If they were rounded instead, the claims could hold.");
    }
    return new Judgement(
        Optional.of(belowFloor.isEmpty() ? Finding.DIFFERS : Finding.IMPOSSIBLE),
        String.join(" ", facts));
  }

  /** Where every claim is within its allowance. */
  private static Judgement ofHeld(Replay replay, RoundingTrial trial, Yardsticks yardsticks) {
    List<Violation> broken = trial.brokenLimits();
    // A bound says nothing of controls that break a limit, and none lies above a feasible value.
    List<Claim> exposed =
        replay.claims.stream()
            .filter(
                claim ->
                    broken.isEmpty()
                        && (!trial.violations().isEmpty() || claim.highest() < trial.actual(claim)))
            .toList();
    List<String> belowFloor = belowFloor(replay, exposed, yardsticks);
    if (!belowFloor.isEmpty()) {
      return new Judgement(
          Optional.of(Finding.IMPOSSIBLE),
          "On "
              + replay.problem().name()
              + " the claims are within the rounding of the controls, but no solution can have them. "
              + String.join(" ", belowFloor));
    }
    List<Claim> undecided = trial.undecidedClaims();
    if (!undecided.isEmpty()) {
      return withheld(
          misses(replay, trial, undecided)
              + " The table has too few digits to tell whether that is rounding or a wrong claim.");
    }
    String facts = held(replay) + limits(trial, broken);
    if (!broken.isEmpty()) {
      return new Judgement(
          Optional.of(Finding.BREAKS_LIMITS),
          facts + (replay.isStart ? " It is a starting point, and need not keep the limits." : ""),
          replay.isStart ? Remark.STARTING_POINT : Remark.NONE);
    }
    if (replay.claims.isEmpty() && !replay.unread.isEmpty()) {
      return withheld(
          "It keeps the limits, but no claim was checked, and "
              + Listing.subject(replay.unread, "is", "are")
              + " not understood. Name a claim as in \"Loss (MW)\" to have it judged.");
    }
    if (!replay.unreadPowers.isEmpty() && !replay.claimed().containsKey(Label.LOSS)) {
      return withheld(
          facts
              + " But "
              + Listing.subject(replay.unreadPowers, "is", "are")
              + " not understood, and may be the loss. Name it \"Loss\" to have it judged, or leave it out.");
    }
    return new Judgement(
        Optional.of(Finding.REPRODUCES),
        facts,
        replay.claims.isEmpty() ? Remark.NO_CLAIM : Remark.NONE);
  }

  private static Judgement withheld(String reason) {
    return new Judgement(Optional.empty(), "No verdict. " + reason);
  }

  private static String misses(Replay replay, RoundingTrial trial, List<Claim> failed) {
    String opening = "On " + replay.problem().name() + " ";

    List<String> clauses = new ArrayList<>();
    for (Claim claim : failed) {
      clauses.add(
          "the %s is %s, not %s (rounding allows %s)"
              .formatted(
                  claim.words(),
                  claim.amount(trial.actual(claim)),
                  claim.amount(claim.figure().value()),
                  claim.amount(rounded(trial.allowance(claim), 2).doubleValue())));
    }
    return opening + String.join("; ", clauses) + ".";
  }

  private static List<String> belowFloor(Replay replay, List<Claim> claims, Yardsticks yardsticks) {
    List<String> facts = new ArrayList<>();
    for (Claim claim : claims) {
      double floor = yardsticks.floor(replay, claim.name());
      if (floor == Double.POSITIVE_INFINITY) {
        return List.of("No setting of the controls keeps these limits at all.");
      }
      if (claim.isBelow(floor)) {
        facts.add(
            "The claimed %s is below the lower bound of %s: not attainable under these limits."
                .formatted(claim.words(), claim.amount(floor)));
      }
    }
    return facts;
  }

  private static String held(Replay replay) {
    List<String> names = replay.claims.stream().map(Claim::words).toList();
    return "On "
        + replay.problem().name()
        + (names.isEmpty()
            ? " no claim was checked"
            : " the claimed " + Listing.subject(names, "holds", "hold"));
  }

  private static String limits(RoundingTrial trial, List<Violation> broken) {
    if (trial.violations().isEmpty()) {
      return ", and every limit is kept.";
    }
    List<Violation> named = broken.isEmpty() ? trial.violations() : broken;
    List<String> clauses = new ArrayList<>();
    for (Violation limit : named.subList(0, Math.min(MOST_LIMITS, named.size()))) {
      clauses.add(
          broken.isEmpty()
              ? "%s passes %s by %s"
                  .formatted(
                      limit.limit(),
                      Digits.of(limit.bound()),
                      rounded(limit.amount(), 1).toPlainString())
              : "%s is %s, %s %s"
                  .formatted(
                      limit.limit(),
                      Digits.of(limit.value()),
                      limit.value() > limit.bound() ? "above" : "below",
                      Digits.of(limit.bound())));
    }
    String some =
        String.join("; ", clauses)
            + (named.size() > MOST_LIMITS ? "; and " + (named.size() - MOST_LIMITS) + " more" : "");
    return broken.isEmpty()
        ? ", and every limit is kept to within rounding (" + some + ")."
        : ", but the controls break " + Words.count(broken.size(), "limit") + ": " + some + ".";
  }

  private static boolean holdsIfCoarser(Replay replay) {
    if (replay.coarser.isEmpty()) {
      return false;
    }
    Map<String, PrintedNumber> settings = new LinkedHashMap<>(replay.settings);
    settings.putAll(replay.coarser);
    RoundingTrial trial = new RoundingTrial(replay.problem(), settings, replay.claims);
    return trial.failedClaims().isEmpty() && trial.undecidedClaims().isEmpty();
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits));
  }
}
