package org.varlab.internal.audit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.Unit;
import org.varlab.search.Violation;

/**
 * The verdict on one solution, with the facts that lead to it.
 *
 * @param verdict empty where it is withheld
 */
public record Judgement(Optional<Finding> verdict, String reason) {
  private static final int MOST_LIMITS = 3;

  /** The verdicts, which the public audit defines. */
  public enum Finding {
    INCOMPLETE,
    IMPOSSIBLE,
    DIFFERS,
    BREAKS_LIMITS,
    REPRODUCES
  }

  /** As tables spell the verdict. */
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
      return of(Finding.INCOMPLETE, facts);
    }
    RoundingTrial trial = new RoundingTrial(replay.problem(), replay.settings, replay.claims);
    List<Claim> failed = trial.failedClaims();
    if (replay.guessed && !failed.isEmpty()) {
      return withheld(
          misses(replay, trial, failed)
              + " The result does not record its set-up, and may be right under other options or on another network.");
    }
    List<String> facts = new ArrayList<>();
    Finding verdict;
    if (!failed.isEmpty()) {
      List<String> belowFloor = belowFloor(replay, failed, yardsticks);
      verdict = belowFloor.isEmpty() ? Finding.DIFFERS : Finding.IMPOSSIBLE;
      facts.add(misses(replay, trial, failed));
      facts.addAll(belowFloor);
      int broken = trial.brokenLimits().size();
      if (broken > 0) {
        facts.add("It also breaks " + Words.count(broken, "limit") + ".");
      }
    } else if (trial.diverges()) {
      verdict = Finding.BREAKS_LIMITS;
      facts.add(misses(replay, trial, failed));
    } else {
      List<Violation> broken = trial.brokenLimits();
      verdict = broken.isEmpty() ? Finding.REPRODUCES : Finding.BREAKS_LIMITS;
      facts.add(held(replay) + limits(trial, broken));
      owedToFewDigits(replay, broken.size()).ifPresent(facts::add);
    }
    if (!replay.blank.isEmpty() && !replay.settings.isEmpty()) {
      facts.add(
          Listing.subject(replay.blank, "is blank, and keeps its", "are blank, and keep their")
              + " value in the network.");
    }
    return of(verdict, facts);
  }

  private static Judgement withheld(String reason) {
    return new Judgement(Optional.empty(), "No verdict. " + reason);
  }

  private static Judgement of(Finding verdict, List<String> facts) {
    return new Judgement(Optional.of(verdict), String.join(" ", facts));
  }

  private static String misses(Replay replay, RoundingTrial trial, List<Claim> failed) {
    String opening = "On " + replay.problem().name() + " ";
    if (trial.diverges()) {
      return opening + "the flow does not converge at these controls.";
    }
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
      double floor = yardsticks.coneFloor(replay, claim.name());
      if (floor == Double.POSITIVE_INFINITY) {
        return List.of("No setting of the controls keeps these limits at all.");
      }
      if (claim.figure().value() + claim.figure().half() < floor) {
        facts.add(
            "The claimed %s is below the lower bound of %s: not attainable under these limits."
                .formatted(claim.words(), claim.amount(floor)));
      }
    }
    return facts;
  }

  private static String held(Replay replay) {
    List<String> names = replay.claims.stream().map(Claim::words).toList();
    String opening = "On " + replay.problem().name() + " ";
    return opening
        + (names.isEmpty()
            ? "there is no claim to check"
            : "the claimed " + Listing.subject(names, "holds", "hold"));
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

  /** A 1.1 among figures of four decimals may be 1.1000, and the rule then allows it too much. */
  private static Optional<String> owedToFewDigits(Replay replay, int broken) {
    Map<Character, Double> finest = new LinkedHashMap<>();
    replay.settings.forEach(
        (name, figure) -> finest.merge(name.charAt(0), figure.half(), Math::min));
    Map<String, PrintedNumber> strict = new LinkedHashMap<>();
    replay.settings.forEach(
        (name, figure) ->
            strict.put(
                name,
                new PrintedNumber(
                    figure.value(), finest.getOrDefault(name.charAt(0), 0.0), Unit.NONE)));
    List<String> coarse =
        strict.keySet().stream()
            .filter(name -> !Objects.equals(strict.get(name), replay.settings.get(name)))
            .toList();
    if (coarse.isEmpty()) {
      return Optional.empty();
    }
    RoundingTrial trial = new RoundingTrial(replay.problem(), strict, replay.claims);
    List<Claim> failed = trial.failedClaims();
    if (failed.isEmpty() && (broken > 0 || trial.brokenLimits().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        "That rests on %s being printed with fewer digits than the rest. If those are dropped zeros, %s."
            .formatted(
                Listing.list(coarse),
                failed.isEmpty()
                    ? "a limit is broken"
                    : "the %s is %s, and the claim differs"
                        .formatted(
                            failed.get(0).words(),
                            failed.get(0).amount(trial.actual(failed.get(0))))));
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits));
  }
}
