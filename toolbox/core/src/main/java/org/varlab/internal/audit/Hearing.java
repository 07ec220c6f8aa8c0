package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.varlab.Showable;
import org.varlab.internal.markup.Words;
import org.varlab.io.ControlTable;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;

/** The solutions of an audit, and what is found about each when first asked. */
public final class Hearing implements Showable {
  public final String source;
  public final NetworkProblem problem;
  public final List<Replay> replays;
  public final List<String> notes;

  /** How the table was read; empty for a search's result. */
  final Optional<Reading> reading;

  public final Yardsticks yardsticks = new Yardsticks();
  private final Map<Replay, Judgement> judgements = new ConcurrentHashMap<>();
  private final Map<Replay, Variants.Found> variants = new ConcurrentHashMap<>();

  private final OtherGeneration generation = new OtherGeneration(yardsticks);

  Hearing(
      String source,
      NetworkProblem problem,
      List<Replay> replays,
      List<String> notes,
      Optional<Reading> reading) {
    this.source = source;
    this.problem = problem;
    this.replays = replays;
    this.notes = List.copyOf(notes);
    this.reading = reading;
  }

  /** Reads a table; it is bad input if most of its controls have no place on the network. */
  public static Hearing of(NetworkProblem problem, ControlTable table) {
    Reading reading = new Reading(problem, Retyped.printed(table));
    List<Replay> replays = reading.replays();
    return new Hearing(table.name(), problem, replays, reading.notes(), Optional.of(reading));
  }

  @Override
  public List<?> shownAs() {
    return new ReplayTables(this).parts();
  }

  public Judgement judgement(Replay replay) {
    return judgements.computeIfAbsent(replay, any -> Judgement.of(replay, yardsticks));
  }

  /** Other set-ups are tried only where a printed claim or a limit does not hold. */
  public Variants.Found variants(Replay replay) {
    Judgement found = judgement(replay);
    return replay instanceof PrintedReplay printed
            && replay.problem instanceof Dispatch dispatch
            && found.remark() != Judgement.Remark.STARTING_POINT
            && (found.fails()
                || (found.remark() == Judgement.Remark.DIVERGES && !replay.claims.isEmpty()))
        ? variants.computeIfAbsent(replay, any -> Variants.of(printed, dispatch))
        : Variants.Found.NONE;
  }

  /** The whole reason for a verdict. A usual set-up under which the solution holds comes first. */
  public String reason(Replay replay) {
    Judgement judgement = judgement(replay);
    Variants.Found found = variants(replay);
    List<String> parts = new ArrayList<>();
    if (!found.usual().isEmpty()) {
      parts.add(
          "It holds under a set-up that papers use"
              + (found.problem().isEmpty() ? "" : ", " + found.problem())
              + ": with "
              + String.join("; or with ", found.usual())
              + ". The rest is about the set-up stated here.");
    }
    parts.add(judgement.reason());
    if (found.usual().isEmpty() && !found.holding().isEmpty()) {
      parts.add("It would hold with " + String.join("; or with ", found.holding()) + ".");
    }
    if (found.holding().isEmpty() && !found.holdingClaims().isEmpty() && replay.isStart) {
      parts.add(
          0,
          "It is a starting point, and its claims hold with "
              + String.join("; or with ", found.holdingClaims())
              + ".");
    } else if (found.holding().isEmpty() && !found.holdingClaims().isEmpty()) {
      parts.add(
          "Its claims would hold, though not every limit, with "
              + String.join("; or with ", found.holdingClaims())
              + ".");
    } else if (found.holding().isEmpty() && found.tried() > 0 && judgement.fails()) {
      parts.add(
          (judgement.verdict().orElseThrow() == Judgement.Finding.BREAKS_LIMITS
                  ? "Of %s tried, none mends that."
                  : "Of %s tried, it holds under none.")
              .formatted(Words.count(found.tried(), "other set-up")));
    }
    if (judgement.fails()
        && judgement.verdict().orElseThrow() != Judgement.Finding.BREAKS_LIMITS
        && replay instanceof PrintedReplay printed
        && replay.problem instanceof Dispatch dispatch) {
      parts.add(generation.of(printed, dispatch));
    }
    parts.removeIf(String::isEmpty);
    return String.join(" ", parts);
  }

  /** How many solutions have each verdict, after how many hold under another usual set-up. */
  public String summary() {
    Map<String, Long> counts =
        replays.stream()
            .collect(
                Collectors.groupingBy(
                    replay -> judgement(replay).shown(),
                    LinkedHashMap::new,
                    Collectors.counting()));
    long elsewhere = replays.stream().filter(replay -> !variants(replay).usual().isEmpty()).count();
    return source
        + " on "
        + problem.name()
        + ": "
        + (elsewhere == 0
            ? ""
            : elsewhere
                + (elsewhere == 1 ? " holds" : " hold")
                + " under another set-up that papers use; under this one, ")
        + counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
  }
}
