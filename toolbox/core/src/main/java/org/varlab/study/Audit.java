package org.varlab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.exact.Gradient;
import org.varlab.exact.LossBound;
import org.varlab.grid.Network;
import org.varlab.internal.audit.Aim;
import org.varlab.internal.audit.AuditReport;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Judgement;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.audit.ReplayTables;
import org.varlab.internal.audit.Retyped;
import org.varlab.internal.audit.SearchResult;
import org.varlab.internal.audit.UsualProblem;
import org.varlab.internal.audit.Variants;
import org.varlab.io.ControlTable;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.Objectives;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/**
 * What the solutions of a published table really give, and a verdict on each. A verdict is a fact
 * under the problem that is given, which may not be the one that the paper solved.
 *
 * <pre>{@code
 * Audit.of(Benchmarks.ieee30(), ControlTable.bundled("basu-ieee30"))
 * }</pre>
 *
 * <p>Verdicts, optima and floors are computed when first asked. Safe to share between threads.
 */
public final class Audit implements Showable {
  /**
   * One published solution.
   *
   * @param name its heading
   * @param claimed the objectives printed for it, and also {@code lowest voltage} and the slack's
   *     output, such as {@code P1}
   * @param solution what its controls give; one outside its range is evaluated, and is a violation
   * @param assumed the controls that the table leaves empty or out, which keep the network's values
   */
  public record Entry(
      String name, Map<String, Double> claimed, Solution solution, List<String> assumed) {}

  /**
   * What an audit finds, allowing for printed rounding. The first that applies is given.
   *
   * @since 1.1.0
   */
  public enum Verdict {
    /** No solution is printed, or its open lines leave a loop or an island. */
    INCOMPLETE,
    /** A claim does not hold, and lies below the proven lower bound of the problem. */
    IMPOSSIBLE,
    /** A claim is not what the controls give. */
    DIFFERS,
    /** The claims hold and a limit does not. */
    BREAKS_LIMITS,
    /** The claims and the limits hold. */
    REPRODUCES;

    /** As tables and JSON spell it, such as {@code breaks-limits}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * The literature's other set-ups, as tried on one solution. Each is given in words, and none that
   * only adds a needless change to another.
   *
   * @param tried how many
   * @param holding those under which its claims and the limits hold
   * @param holdingClaims further ones under which its claims hold and a limit does not
   * @since 1.1.0
   */
  public record SetUps(int tried, List<String> holding, List<String> holdingClaims) {}

  private final ControlTable table;
  private final Hearing hearing;
  private final Dispatch problem;
  private final List<Entry> entries;
  private @Nullable LossBound bound;

  private Audit(Hearing hearing, ControlTable table) {
    this.hearing = hearing;
    this.table = table;
    problem = UsualProblem.dispatchOf(hearing.problem);
    entries =
        hearing.replays.stream()
            .map(each -> new Entry(each.name(), each.claimed(), each.solution(), each.assumed()))
            .toList();
  }

  /**
   * Evaluates every solution.
   *
   * @throws BadInputException if most of the table's controls have no place on the network
   */
  public static Audit of(Dispatch problem, ControlTable table) {
    return of((NetworkProblem) problem, table);
  }

  /**
   * Evaluates a table that was copied from a PDF, a web page or a spreadsheet.
   *
   * @throws BadInputException as {@link ControlTable#parse} and {@link #of(Dispatch, ControlTable)}
   *     do
   * @since 1.1.0
   */
  public static Audit of(Dispatch problem, String pasted) {
    return of(problem, ControlTable.parse(pasted));
  }

  /**
   * Evaluates a table on a network's usual problem. For feeder plans that has voltages of 0.9 to
   * 1.1 and sources with no limits; for any other table it is {@link Dispatch#of}.
   *
   * @throws BadInputException if most of the table's controls have no place on the network
   * @since 1.1.0
   */
  public static Audit of(Network network, ControlTable table) {
    return of(UsualProblem.of(network, Retyped.printed(table)), table);
  }

  /**
   * The same for a table that was copied.
   *
   * @throws BadInputException as {@link ControlTable#parse} and {@link #of(Network, ControlTable)}
   *     do
   * @since 1.1.0
   */
  public static Audit of(Network network, String pasted) {
    return of(network, ControlTable.parse(pasted));
  }

  /**
   * Evaluates a table on any problem. On a feeder problem, {@code Q61} is a capacitor bank.
   *
   * @throws BadInputException if most of the table's controls have no place on the network
   * @since 1.2.0
   */
  public static Audit of(NetworkProblem problem, ControlTable table) {
    return new Audit(Hearing.of(problem, table), table);
  }

  /**
   * The same for a table that was copied.
   *
   * @throws BadInputException as {@link #of(Dispatch, String)} does
   * @since 1.2.0
   */
  public static Audit of(NetworkProblem problem, String pasted) {
    return of(problem, ControlTable.parse(pasted));
  }

  /**
   * Evaluates a study's solutions under the {@linkplain Study#setUp set-up} that it records.
   *
   * @throws BadInputException if it records none
   * @since 1.2.0
   */
  public static Audit of(Study study) {
    return of(study, result -> result.onItsOwn(Optional.empty(), UnaryOperator.identity()));
  }

  /**
   * Evaluates a study's solutions on this problem, which may hold functions of your own.
   *
   * @since 1.2.0
   */
  public static Audit of(NetworkProblem problem, Study study) {
    return of(study, result -> result.on(problem));
  }

  private static Audit of(Study study, Function<SearchResult, Hearing> hear) {
    SearchResult result = SearchResult.of("The study", study.runs(), study.setUp());
    List<ControlTable.Column> columns = new ArrayList<>();
    result
        .solutions()
        .forEach(
            (name, own) ->
                columns.add(
                    new ControlTable.Column(
                        name, own.controls(), own.objectives(), OptionalDouble.empty())));
    return new Audit(hear.apply(result), new ControlTable(result.name(), columns));
  }

  /**
   * The problem as it was stated.
   *
   * @since 1.2.0
   */
  public NetworkProblem networkProblem() {
    return hearing.problem;
  }

  /**
   * The problem on which an entry is evaluated, and on which it can be {@linkplain Stress
   * stressed}.
   *
   * @throws BadInputException if the entry is of another audit
   * @since 1.2.0
   */
  public NetworkProblem networkProblem(Entry entry) {
    return replay(entry).problem();
  }

  /** The dispatch as it was stated; for a feeder problem, the standard dispatch on its network. */
  public Dispatch problem() {
    return problem;
  }

  /**
   * The problem on which an entry is evaluated: with the table's ranges, further controls and
   * generation, or a plan's open lines, generators ({@code P14}, {@code Qg14}) and banks ({@code
   * Qc30}).
   *
   * @throws BadInputException if the entry is of another audit
   * @since 1.1.0
   */
  public Dispatch problem(Entry entry) {
    return UsualProblem.dispatchOf(networkProblem(entry));
  }

  /** The table as printed; for a study, its solutions as a table. */
  public ControlTable table() {
    return table;
  }

  /** The solutions, in the table's order. */
  public List<Entry> entries() {
    return entries;
  }

  /**
   * The solution under this heading.
   *
   * @throws BadInputException if there is none
   */
  public Entry entry(String heading) {
    return entries.get(table.columns().indexOf(table.column(heading)));
  }

  /**
   * What was assumed, added or not understood in reading the table, in sentences.
   *
   * @since 1.1.0
   */
  public List<String> notes() {
    return hearing.notes;
  }

  /**
   * An entry's verdict. It is withheld where the table is unclear, has too few digits to decide, or
   * gives a flow that does not converge.
   *
   * @throws BadInputException if the entry is of another audit
   * @since 1.1.0
   */
  public Optional<Verdict> verdict(Entry entry) {
    return judgement(entry).verdict().map(found -> Verdict.valueOf(found.name()));
  }

  /**
   * Why an entry has its verdict, or has none. If it holds under another set-up that papers use,
   * that comes first.
   *
   * @throws BadInputException if the entry is of another audit
   * @since 1.1.0
   */
  public String reason(Entry entry) {
    return hearing.reason(replay(entry));
  }

  /**
   * Whether an entry keeps every limit, to within the rounding of its controls.
   *
   * @throws BadInputException if the entry is of another audit
   * @since 1.2.0
   */
  public boolean keepsLimits(Entry entry) {
    return replay(entry).keepsLimits();
  }

  /**
   * The common set-ups under which an entry would hold. They are tried only where a claim or a
   * limit does not, and never change the verdict.
   *
   * @throws BadInputException if the entry is of another audit
   * @since 1.1.0
   */
  public SetUps setUps(Entry entry) {
    Variants.Found found = hearing.variants(replay(entry));
    return new SetUps(found.tried(), found.holding(), found.holdingClaims());
  }

  /**
   * The best solution that {@link Gradient} finds for one objective of the stated problem. A feeder
   * problem is searched by its default method.
   *
   * @throws BadInputException if it has no such objective
   */
  public Solution optimum(String objective) {
    return hearing.problem instanceof Dispatch
        ? hearing.yardsticks.optimum(problem, objective)
        : Study.of(Aim.only(hearing.problem, objective)).run().best();
  }

  /**
   * How far an entry's actual objective lies above the best known for its {@link #problem(Entry)
   * problem}, as a share of that: 0.1 is 10%. It is NaN where the entry's flow diverged or no
   * feasible optimum was found.
   *
   * @throws BadInputException if there is no such objective, or the entry is of another audit
   */
  public double gap(Entry entry, String objective) {
    double actual = entry.solution().objective(objective);
    double best = hearing.yardsticks.bestKnown(replay(entry), objective);
    return best == 0 ? Double.NaN : (actual - best) / Math.abs(best);
  }

  /** The cone floor under the stated problem's loss; empty where the proof does not hold. */
  public synchronized Optional<LossBound> lossBound() {
    if (bound == null
        && hearing.problem instanceof Dispatch
        && LossBound.refusal(problem).isEmpty()) {
      bound = LossBound.of(problem);
    }
    return Optional.ofNullable(bound);
  }

  /**
   * Whether an entry claims a loss below its problem's lower bound: not attainable under its
   * limits.
   *
   * @throws BadInputException if the entry is of another audit
   */
  public boolean claimsBelowBound(Entry entry) {
    Double claimed = entry.claimed().get(Objectives.LOSS);
    return claimed != null && claimed < hearing.yardsticks.floor(replay(entry), Objectives.LOSS);
  }

  /**
   * A row for each limit that an entry breaks.
   *
   * @since 1.2.0
   */
  public Table violationsTable() {
    return ReplayTables.violations(hearing.replays);
  }

  /**
   * Each entry's {@link #gap} for each objective, in percent.
   *
   * @since 1.2.0
   */
  public Table gapsTable() {
    return AuditTables.gaps(this);
  }

  /**
   * The audit as a document that stands alone: the verdicts with their reasons, the table as it was
   * read, the whole set-up, the release, and how to rerun it. Saving an audit saves this.
   *
   * @since 1.2.0
   */
  public Showable report() {
    return AuditReport.of(hearing, "");
  }

  @Override
  public List<?> shownAs() {
    return hearing.shownAs();
  }

  /** How many solutions have each verdict. */
  @Override
  public String toString() {
    return hearing.summary();
  }

  private Judgement judgement(Entry entry) {
    return hearing.judgement(replay(entry));
  }

  private Replay replay(Entry entry) {
    int index = entries.indexOf(entry);
    if (index < 0) {
      throw new BadInputException("\"" + entry.name() + "\" is no entry of this audit.");
    }
    return hearing.replays.get(index);
  }
}
