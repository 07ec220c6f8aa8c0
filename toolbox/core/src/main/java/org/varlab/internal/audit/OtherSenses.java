package org.varlab.internal.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.printed.Label;

/** Finds the sense in which a claim that fails may be true: another definition, or another unit. */
final class OtherSenses {
  /** Wide enough for the rounding of the controls. A fit only withholds a verdict. */
  private static final double NEAR = 0.01;

  private OtherSenses() {}

  /** A sentence for each of the claims that has such a sense. */
  static List<String> of(Replay replay, RoundingTrial trial, List<Claim> failed) {
    return failed.stream()
        .filter(claim -> replay instanceof PrintedReplay)
        .flatMap(claim -> of(trial, claim).stream())
        .toList();
  }

  private static Optional<String> of(RoundingTrial trial, Claim claim) {
    return switch (claim.name()) {
      case Label.DEVIATION -> otherDefinition(trial.voltageOffsets(), claim);
      case Label.LOSS -> otherUnit(trial.actual(claim), claim);
      default -> Optional.empty();
    };
  }

  private static Optional<String> otherDefinition(double[] offsets, Claim claim) {
    double squares = Arrays.stream(offsets).map(offset -> offset * offset).sum();
    return Stream.of(
            Map.entry("the sum of (V − 1)²", squares),
            Map.entry("the largest |V − 1|", Arrays.stream(offsets).max().orElse(0)),
            Map.entry("the root of the sum of (V − 1)²", Math.sqrt(squares)),
            Map.entry("the mean of |V − 1|", Arrays.stream(offsets).average().orElse(0)))
        .filter(sense -> fits(sense.getValue(), claim))
        .findFirst()
        .map(
            sense ->
                "The paper may define the deviation as %s over the load buses, which is %s. Leave that row out to have the rest judged."
                    .formatted(sense.getKey(), Digits.significant(sense.getValue(), 4)));
  }

  /** MW, kW and p.u. on 100 MVA lie a hundred or a thousand times apart. */
  private static Optional<String> otherUnit(double actual, Claim claim) {
    return Stream.of(100, 1000)
        .filter(times -> fits(actual * times, claim) || fits(actual / times, claim))
        .findFirst()
        .map(
            times ->
                "The two losses are " + times + " times apart, so the unit may be a misprint.");
  }

  /** A figure of one digit, such as 0.01, would fit too much. */
  private static boolean fits(double value, Claim claim) {
    double miss = Math.abs(value - claim.figure().value());
    return miss <= Math.min(claim.figure().half(), 5 * NEAR * value) + NEAR * value;
  }
}
