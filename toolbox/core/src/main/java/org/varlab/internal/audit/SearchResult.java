package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.Maximised;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Model;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.setup.SetUp;
import org.varlab.internal.sheet.Unit;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Run;
import org.varlab.search.Solution;

/**
 * What a search reported, as its JSON or its saved folder holds it.
 *
 * @param solutions by name, in order
 * @param setUp as a tree of data; with no entries if it was not recorded
 */
public record SearchResult(String name, Map<String, Solution> solutions, Map<?, ?> setUp) {
  /** Allows for the last digits of a value that is 0. */
  private static final double NOISE = 1e-9;

  public static SearchResult of(String name, List<Run> runs, Map<?, ?> setUp) {
    Map<String, Solution> solutions = new LinkedHashMap<>();
    for (Run run : runs) {
      for (int k = 0; k < run.solutions().size(); k++) {
        solutions.put(
            solutionName(run.number(), k, run.solutions().size()), run.solutions().get(k));
      }
    }
    return new SearchResult(name, solutions, setUp);
  }

  public static String solutionName(int run, int index, int count) {
    return "run " + run + (count == 1 ? "" : ", solution " + (index + 1));
  }

  /** Judged on a problem that the user states, whatever it records. */
  public Hearing on(NetworkProblem stated) {
    boolean other = !setUp.isEmpty() && !SetUp.read(setUp).definition().equals(stated.definition());
    return hearing(
        stated,
        other
            ? List.of(
                name
                    + " was found on another set-up, and is judged here on "
                    + stated.name()
                    + " as you state it.")
            : List.of(),
        replay -> {});
  }

  /**
   * Judged under the set-up that it records, or else on the usual problem of the named network.
   *
   * @param named what the user takes it to be of, if they say
   * @param change what the user asks beyond its set-up
   * @throws BadInputException if it is of another network, or records none and none is named
   */
  public Hearing onItsOwn(Optional<Dispatch> named, UnaryOperator<NetworkProblem> change) {
    if (setUp.isEmpty()) {
      Dispatch stated =
          named.orElseThrow(
              () ->
                  new BadInputException(
                      name + " does not record its set-up. Name its problem too."));
      NetworkProblem guess = change.apply(UsualProblem.of(stated, solutions.values()));
      return hearing(
          guess,
          List.of(
              name
                  + " does not record its set-up, so the usual one of "
                  + guess.network().name()
                  + " is assumed."),
          replay ->
              replay.assumption =
                  "The result does not record its set-up, and may be right under other options or on another network.");
    }
    SetUp recorded = SetUp.read(setUp);
    Optional<String> difference =
        named.flatMap(stated -> recorded.differenceFrom(stated.network()));
    if (difference.isPresent()) {
      throw new BadInputException(
          "%s was found on another network than this %s: %s. Name its own network, %s, or give the result alone to use the network that it records."
              .formatted(
                  name, named.orElseThrow().name(), difference.get(), recorded.network().name()));
    }
    NetworkProblem own = recorded.rebuilt();
    List<String> lacking =
        !recorded.ownCode().isEmpty()
            ? List.of(
                "Its set-up has "
                    + Listing.list(recorded.ownCode())
                    + ". A result cannot record Java code, so that is left out. In Java, use Audit.of(problem, study).")
            : own.definition().equals(recorded.definition())
                ? List.of()
                : List.of(
                    "Its recorded set-up does not give the problem that was searched: it was edited, or is of a newer VarLab.");
    return hearing(
        change.apply(own),
        Stream.concat(
                Stream.of(name + " is evaluated under the set-up that it records."),
                lacking.stream())
            .toList(),
        replay -> replay.lacking.addAll(lacking));
  }

  private Hearing hearing(NetworkProblem problem, List<String> given, Consumer<Replay> mark) {
    if (solutions.isEmpty()) {
      throw new BadInputException(name + " holds no solutions of a search.");
    }
    Criteria<?> criteria = Model.of(problem).criteria();
    Map<String, String> units = criteria.units();
    Set<String> unjudged = new LinkedHashSet<>();
    List<Replay> replays = new ArrayList<>();
    solutions.forEach(
        (title, solution) -> {
          Replay replay = new Replay(title, problem);
          replay.aim = problem.objectives().get(0);
          solution
              .controls()
              .forEach(
                  (control, value) ->
                      replay.settings.put(control, new PrintedNumber(value, 0, Unit.NONE)));
          Maximised.shown(solution.objectives())
              .forEach(
                  (objective, value) -> {
                    if (!criteria.has(objective)) {
                      unjudged.add(objective);
                    } else if (Double.isFinite(value)) {
                      replay.claims.add(
                          new Claim(
                              objective,
                              new PrintedNumber(value, NOISE, Unit.NONE),
                              units.getOrDefault(objective, ""),
                              1));
                    }
                  });
          replay.checkPlan();
          mark.accept(replay);
          replays.add(replay);
        });
    List<String> notes = new ArrayList<>(given);
    if (!unjudged.isEmpty()) {
      notes.add(
          "Not judged, since the problem has no such objective here: "
              + String.join(", ", unjudged)
              + ".");
    }
    return new Hearing(name, problem, replays, notes, Optional.empty());
  }
}
