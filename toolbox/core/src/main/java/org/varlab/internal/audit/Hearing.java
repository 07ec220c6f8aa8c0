package org.varlab.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.varlab.Showable;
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
    return replay instanceof PrintedReplay printed
            && replay.problem instanceof Dispatch dispatch
            && judgement(replay).fails()
        ? variants.computeIfAbsent(replay, any -> Variants.of(printed, dispatch))
        : new Variants.Found(0, List.of(), List.of());
  }
}
