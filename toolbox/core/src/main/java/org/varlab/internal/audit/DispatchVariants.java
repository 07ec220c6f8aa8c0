package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.LossFormula;
import org.varlab.economic.ThermalUnit;
import org.varlab.economic.ThermalUnit.FuelCost;
import org.varlab.economic.ThermalUnit.Ramp;
import org.varlab.economic.ThermalUnits;
import org.varlab.internal.printed.Label;

/** The ways in which copies of a test system differ, and the rules that papers often leave out. */
public final class DispatchVariants {
  private record Change(String words, UnaryOperator<EconomicDispatch> apply) {}

  private DispatchVariants() {}

  /** Tries each change and each combination, and gives none that only adds to another. */
  public static Variants.Found of(PrintedDispatch printed) {
    List<Change> changes = changes(printed);
    changes.removeIf(
        change ->
            change.apply.apply(printed.problem).definition().equals(printed.problem.definition()));
    List<Integer> holding = new ArrayList<>();
    List<Integer> holdingClaims = new ArrayList<>();
    // Each bit of a set stands for one change. The empty set is the problem as stated.
    for (int set :
        IntStream.range(0, 1 << changes.size())
            .boxed()
            .sorted(Comparator.comparingInt(Integer::bitCount))
            .toList()) {
      EconomicDispatch problem = printed.problem;
      for (Change change : chosen(changes, set)) {
        problem = change.apply.apply(problem);
      }
      DispatchTrial trial = new DispatchTrial(printed, problem);
      List<Integer> found = trial.broken.isEmpty() ? holding : holdingClaims;
      if (trial.failed.isEmpty()
          && Stream.concat(holding.stream(), found.stream())
              .noneMatch(less -> (less & set) == less)) {
        found.add(set);
      }
    }
    Function<List<Integer>, List<String>> words =
        sets ->
            sets.stream()
                .filter(set -> set > 0)
                .map(set -> Listing.list(chosen(changes, set).stream().map(Change::words).toList()))
                .toList();
    return new Variants.Found(
        (1 << changes.size()) - 1,
        words.apply(holding),
        words.apply(holdingClaims),
        words.apply(holding),
        "");
  }

  private static List<Change> chosen(List<Change> changes, int set) {
    return IntStream.range(0, changes.size())
        .filter(k -> (set >> k & 1) == 1)
        .mapToObj(changes::get)
        .toList();
  }

  private static List<Change> changes(PrintedDispatch printed) {
    EconomicDispatch stated = printed.problem;
    List<Change> changes = new ArrayList<>();
    if (stated.units().equals(ThermalUnits.load("units6")) && stated.losses().b00() == 0.56) {
      changes.add(
          new Change(
              "B00 = 0.056 MW",
              own -> own.withLosses(new LossFormula(own.losses().b(), own.losses().b0(), 0.056))));
    }
    if (stated.units().equals(ThermalUnits.load("units13"))) {
      changes.add(
          ofCost(
              "a constant of 309 for unit 3",
              "3",
              c -> new FuelCost(309, c.b(), c.c(), c.e(), c.f())));
      changes.add(
          ofCost("e = 150 for unit 3", "3", c -> new FuelCost(c.a(), c.b(), c.c(), 150, c.f())));
      changes.add(new Change("a demand of 2520 MW", own -> own.withDemand(2520)));
    }
    changes.add(ofCost("no valve points", ".*", c -> new FuelCost(c.a(), c.b(), c.c(), 0, 0)));
    changes.add(
        ofUnits(
            "no ramp limits",
            u ->
                new ThermalUnit(
                    u.name(),
                    u.minMw(),
                    u.maxMw(),
                    u.cost(),
                    u.emission(),
                    Ramp.NONE,
                    u.zones(),
                    u.cycling())));
    changes.add(
        ofUnits(
            "no prohibited zones",
            u ->
                new ThermalUnit(
                    u.name(),
                    u.minMw(),
                    u.maxMw(),
                    u.cost(),
                    u.emission(),
                    u.ramp(),
                    List.of(),
                    u.cycling())));
    changes.add(new Change("no losses", own -> own.withLosses(LossFormula.NONE)));
    double loss = printed.claimed().getOrDefault(Label.LOSS, 0.0);
    int count = stated.units().size();
    if (loss > 0 && loss < 0.2 * stated.demandMw()) {
      changes.add(
          new Change(
              "the printed loss in place of the B-matrix",
              own ->
                  own.withLosses(
                      LossFormula.of(new double[count][count], new double[count], loss))));
    }
    return changes;
  }

  private static Change ofCost(String words, String names, UnaryOperator<FuelCost> change) {
    return ofUnits(
        words,
        unit -> unit.name().matches(names) ? unit.withCost(change.apply(unit.cost())) : unit);
  }

  private static Change ofUnits(String words, UnaryOperator<ThermalUnit> change) {
    return new Change(
        words,
        own ->
            EconomicDispatch.of(own.units().stream().map(change).toList(), own.demandMw())
                .withLosses(own.losses()));
  }
}
