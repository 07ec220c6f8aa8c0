package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.LossFormula;
import org.varlab.economic.ThermalUnit;
import org.varlab.internal.Lists;
import org.varlab.internal.audit.Judgement.Finding;
import org.varlab.internal.audit.Judgement.Remark;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/** A printed economic dispatch on one problem, with what the rounding of its outputs allows. */
public final class DispatchTrial {
  private static final String BALANCE = "balance";

  private final PrintedDispatch printed;
  private final EconomicDispatch problem;
  private final Solution actual;

  /** How far rounding can raise and lower each objective, and the balance. */
  private final Map<String, Double> rise = new HashMap<>();

  private final Map<String, Double> fall = new HashMap<>();
  private final double surplus;

  final List<Claim> failed;
  final List<Violation> broken;

  DispatchTrial(PrintedDispatch printed, EconomicDispatch problem) {
    this.printed = printed;
    this.problem = problem;
    double[] outputs = printed.outputs.stream().mapToDouble(PrintedNumber::value).toArray();
    actual = problem.check(outputs);
    Map<String, Double> printedValues = values(outputs);
    surplus = printedValues.getOrDefault(BALANCE, 0.0);
    for (int i = 0; i < outputs.length; i++) {
      List<Map<String, Double>> ends = new ArrayList<>();
      for (double mw : roundingTo(printed.outputs.get(i), problem.units().get(i))) {
        double[] moved = outputs.clone();
        moved[i] = mw;
        ends.add(values(moved));
      }
      printedValues.forEach(
          (name, value) -> {
            var moves =
                ends.stream()
                    .mapToDouble(end -> end.getOrDefault(name, value) - value)
                    .summaryStatistics();
            rise.merge(name, Math.max(0, moves.getMax()), Double::sum);
            fall.merge(name, Math.max(0, -moves.getMin()), Double::sum);
          });
    }
    broken =
        actual.violations().stream()
            .filter(limit -> limit.amount() > 1e-6 + rounding(limit))
            .toList();
    failed =
        printed.claims.stream()
            .filter(claim -> miss(claim) > allowance(claim) && !isGenerationLessDemand(claim))
            .toList();
  }

  private Map<String, Double> values(double[] outputs) {
    Map<String, Double> values = new HashMap<>(problem.check(outputs).objectives());
    values.put(
        BALANCE,
        Arrays.stream(outputs).sum() - problem.demandMw() - values.getOrDefault(Label.LOSS, 0.0));
    return values;
  }

  /** The outputs at which a cost can be extreme, among those that round to a figure. */
  private static double[] roundingTo(PrintedNumber figure, ThermalUnit unit) {
    double mw = figure.value();
    if (figure.half() == 0) {
      return new double[0];
    }
    // Rounding never takes an output further out of its limits.
    double low = Math.max(mw - figure.half(), Math.min(mw, unit.minMw()));
    double high = Math.min(mw + figure.half(), Math.max(mw, unit.maxMw()));
    double valve =
        unit.cost().hasValvePoints()
            ? mw - Math.IEEEremainder(mw - unit.minMw(), Math.PI / unit.cost().f())
            : mw;
    return valve != mw && low < valve && valve < high
        ? new double[] {low, high, valve}
        : new double[] {low, high};
  }

  /** Many papers print the outputs less the demand as the loss, which it is if they balance. */
  private boolean isGenerationLessDemand(Claim claim) {
    return claim.name().equals(Label.LOSS)
        && !problem.losses().equals(LossFormula.NONE)
        && broken.stream().noneMatch(limit -> limit.limit().equals(BALANCE))
        && Math.abs(actual.objective(Label.LOSS) + surplus - claim.figure().value())
            <= claim.figure().half() + Lists.sum(printed.outputs, PrintedNumber::half);
  }

  /** The first verdict that fits, given a lower bound on the cost. */
  public static Judgement judge(PrintedDispatch printed, double lowerBound) {
    if (!printed.doubts.isEmpty()) {
      return new Judgement(Optional.empty(), "No verdict. " + String.join(" ", printed.doubts));
    }
    if (printed.outputs.stream().anyMatch(output -> Double.isNaN(output.value()))) {
      return new Judgement(
          Optional.of(Finding.INCOMPLETE), "The output of some unit is not printed.");
    }
    return new DispatchTrial(printed, printed.problem).judgement(lowerBound);
  }

  private Judgement judgement(double lowerBound) {
    Optional<Claim> tooLow =
        printed.claims.stream()
            .filter(claim -> claim.name().equals(Label.COST) && claim.isBelow(lowerBound))
            .findFirst();
    List<Claim> undecided =
        printed.claims.stream()
            .filter(
                claim ->
                    miss(claim)
                        > claim.figure().half() + 0.02 * Math.abs(claim.figure().value()) + 1e-9)
            .toList();
    List<String> names = printed.claims.stream().map(Claim::name).toList();
    String facts =
        "On "
            + problem.name()
            + " "
            + (!failed.isEmpty()
                ? misses(failed)
                : names.isEmpty()
                    ? "there is no claim to check"
                    : "the claimed " + Listing.subject(names, "holds", "hold"))
            + (broken.isEmpty()
                ? ". The balance and the limits hold"
                    + (actual.isFeasible() ? "." : " to within rounding.")
                : ". "
                    + Words.capital(
                        Listing.list(broken.stream().map(DispatchTrial::words).toList()))
                    + ".")
            + tooLow
                .map(
                    claim ->
                        " No dispatch that keeps the rules costs less than "
                            + amount(claim, lowerBound)
                            + ".")
                .orElse("");
    // The bound says nothing against the true cost of a dispatch that breaks the rules.
    Finding verdict =
        tooLow.isPresent() && (broken.isEmpty() || failed.contains(tooLow.get()))
            ? Finding.IMPOSSIBLE
            : !failed.isEmpty()
                ? Finding.DIFFERS
                : broken.isEmpty() ? Finding.REPRODUCES : Finding.BREAKS_LIMITS;
    if (failed.isEmpty() && verdict != Finding.IMPOSSIBLE && !undecided.isEmpty()) {
      return new Judgement(
          Optional.empty(),
          "No verdict. "
              + Words.capital(misses(undecided))
              + ". The table has too few digits to tell whether that is rounding.");
    }
    return new Judgement(
        Optional.of(verdict),
        facts,
        verdict == Finding.REPRODUCES && names.isEmpty() ? Remark.NO_CLAIM : Remark.NONE);
  }

  private double miss(Claim claim) {
    return Math.abs(actual.objective(claim.name()) - claim.figure().value());
  }

  /**
   * The data are known exactly, so there is no further allowance for differences between copies.
   */
  private double allowance(Claim claim) {
    return claim.figure().half()
        + (claim.figure().value() > actual.objective(claim.name()) ? rise : fall)
            .getOrDefault(claim.name(), 0.0)
        + 1e-9 * (1 + Math.abs(claim.figure().value()));
  }

  private double rounding(Violation limit) {
    return limit.limit().equals(BALANCE)
        ? (surplus < 0 ? rise : fall).getOrDefault(BALANCE, 0.0)
        : printed.outputs.get(Integer.parseInt(limit.limit().replaceAll("\\D", "")) - 1).half();
  }

  private String misses(List<Claim> claims) {
    return String.join(
        "; ",
        claims.stream()
            .map(
                claim ->
                    "the %s is %s, not %s (rounding allows %s)"
                        .formatted(
                            claim.name(),
                            amount(claim, actual.objective(claim.name())),
                            amount(claim, claim.figure().value()),
                            Digits.significant(allowance(claim) / claim.factor(), 2)))
            .toList());
  }

  private static String amount(Claim claim, double value) {
    return (Digits.significant(value / claim.factor(), claim.name().equals(Label.COST) ? 9 : 5)
            + " "
            + claim.printedIn())
        .strip();
  }

  private static String words(Violation limit) {
    if (limit.limit().equals(BALANCE)) {
      return "the outputs are "
          + Digits.rough(limit.amount())
          + " MW "
          + (limit.value() < 0 ? "short of" : "above")
          + " the demand plus the loss";
    }
    return "%s is %s MW %s"
        .formatted(
            limit.limit().replaceFirst(" .*", ""),
            Digits.rough(limit.amount()),
            limit.limit().endsWith("zone")
                ? "inside a prohibited zone"
                : limit.limit().endsWith("ramp") ? "beyond its ramp limit" : "beyond its limit");
  }
}
