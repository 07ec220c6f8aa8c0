package org.varlab.decision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.Lists;
import org.varlab.internal.Maximised;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.TablesawSheet;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/**
 * Named alternatives, each with a value for every criterion: a front, or any table. A criterion is
 * minimised unless {@link #maximize} names it.
 *
 * <pre>{@code
 * var offers = Alternatives.of("cost", "loss", "life")
 *     .with("cable", 90, 12, 40)
 *     .with("overhead", 55, 19, 30)
 *     .maximize("life");
 * }</pre>
 *
 * <p>Immutable: each setting returns a copy.
 *
 * @since 1.1.0
 */
public final class Alternatives implements Showable {
  /** What a file said besides its alternatives; a criterion with no weight is not in the map. */
  private record Remarks(List<String> notes, Map<String, Double> weights) {
    static final Remarks NONE = new Remarks(List.of(), Map.of());
  }

  private final List<String> criteria;
  private final Set<String> maximized;
  private final List<String> names;
  private final List<double[]> rows;
  private final List<Solution> solutions;
  private final Remarks remarks;

  private Alternatives(
      List<String> criteria,
      Set<String> maximized,
      List<String> names,
      List<double[]> rows,
      List<Solution> solutions,
      Remarks remarks) {
    this.criteria = CriterionNames.distinct(criteria);
    this.maximized = Set.copyOf(maximized);
    this.names = List.copyOf(names);
    this.rows = List.copyOf(rows);
    this.solutions = List.copyOf(solutions);
    this.remarks = remarks;
  }

  /**
   * A table with these criteria, to which {@link #with} adds alternatives.
   *
   * @throws BadInputException if there is no criterion, or one comes twice
   */
  public static Alternatives of(String... criteria) {
    return new Alternatives(
        List.of(criteria), Set.of(), List.of(), List.of(), List.of(), Remarks.NONE);
  }

  /**
   * The Pareto front of these solutions in the named objectives, in order of the first. Plans that
   * place a few devices are named by their places, and other solutions are numbered.
   *
   * @throws BadInputException if no solution is feasible, or an objective is unknown
   */
  public static Alternatives of(List<Solution> solutions, List<String> objectives) {
    List<Solution> front = Fronts.feasible(solutions, objectives);
    List<String> names = Maximised.minimised(objectives, front.get(0).objectives());
    List<double[]> rows =
        front.stream().map(s -> names.stream().mapToDouble(s::objective).toArray()).toList();
    return new Alternatives(names, Set.of(), Labels.names(front), rows, front, Remarks.NONE);
  }

  /**
   * Reads a text file or a workbook with a header, and a row for each alternative: its name, then a
   * number for each criterion. A row of "min" and "max" sets the directions, and one named
   * "weights" the {@link #weights}. Titles, totals and columns of words are passed over: see {@link
   * #notes}.
   *
   * @throws BadInputException if the file cannot be read, or a name or a value is missing or
   *     unclear
   */
  public static Alternatives read(Path file) {
    List<String> notices = new ArrayList<>();
    return of(Sheets.in(file, notices::add), file.toString(), notices);
  }

  /**
   * The same for a table that is typed or pasted into a cell.
   *
   * @throws BadInputException if a name or a value is missing or unclear
   */
  public static Alternatives parse(String text) {
    return of(List.of(Sheets.ofText("The table", text)), "The table", List.of());
  }

  /**
   * The same for a Tablesaw table.
   *
   * @throws BadInputException if a name or a value is missing or unclear
   */
  public static Alternatives of(Table table) {
    return of(List.of(TablesawSheet.of(table)), "The table", List.of());
  }

  private static Alternatives of(List<Sheet> sheets, String source, List<String> notices) {
    TypedAlternatives typed = TypedAlternatives.in(sheets, source);
    Map<String, Double> weights = new HashMap<>();
    for (double[] row : typed.weights) {
      IntStream.range(0, row.length).forEach(k -> weights.put(typed.criteria.get(k), row[k]));
    }
    Remarks remarks = new Remarks(List.copyOf(Lists.join(notices, typed.notes)), weights);
    return new Alternatives(
        typed.criteria, typed.maximized, typed.names, typed.values, List.of(), remarks);
  }

  /**
   * A copy with only these criteria, in this order. A front keeps those of its solutions that are
   * still not dominated.
   *
   * @throws BadInputException if there is none, or one is unknown or comes twice
   */
  public Alternatives only(String... criteria) {
    int[] kept =
        Arrays.stream(criteria).mapToInt(c -> CriterionNames.indexOf(this.criteria, c)).toArray();
    List<String> chosen = Arrays.stream(kept).mapToObj(this.criteria::get).toList();
    if (!solutions.isEmpty()) {
      return of(solutions, chosen);
    }
    List<double[]> cut =
        rows.stream().map(row -> Arrays.stream(kept).mapToDouble(k -> row[k]).toArray()).toList();
    return new Alternatives(chosen, maximized, names, cut, solutions, remarks);
  }

  /**
   * A copy with one more alternative.
   *
   * @throws BadInputException if the name is taken, there is not one finite value for each
   *     criterion, or these alternatives are a front
   */
  public Alternatives with(String name, double... values) {
    if (!solutions.isEmpty()) {
      throw new BadInputException(
          "These alternatives are a front. Add to its solutions, or start from Alternatives.of(criteria).");
    }
    if (names.contains(name)) {
      throw new BadInputException(
          "The alternative \"" + name + "\" comes twice. Give each its own name.");
    }
    if (values.length != criteria.size() || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "%s needs a finite number for each of %s, not %s."
              .formatted(name, String.join(", ", criteria), Arrays.toString(values)));
    }
    return new Alternatives(
        criteria,
        maximized,
        Lists.plus(names, name),
        Lists.plus(rows, values.clone()),
        solutions,
        remarks);
  }

  /**
   * A copy in which more of these criteria is better.
   *
   * @throws BadInputException if one is unknown, or these alternatives are a front, whose
   *     objectives are minimised
   */
  public Alternatives maximize(String... criteria) {
    if (!solutions.isEmpty() && criteria.length > 0) {
      throw new BadInputException(
          "A front's objectives are minimised. To maximise one, minimise its negative in the problem.");
    }
    Set<String> more = new HashSet<>(maximized);
    for (String name : criteria) {
      more.add(this.criteria.get(CriterionNames.indexOf(this.criteria, name)));
    }
    return new Alternatives(this.criteria, more, names, rows, solutions, remarks);
  }

  /** The criteria, in the order in which weights are given. */
  public List<String> criteria() {
    return criteria;
  }

  /** The alternatives' names, in order. */
  public List<String> names() {
    return names;
  }

  /**
   * One criterion's value in each alternative.
   *
   * @throws BadInputException if the criterion is unknown
   */
  public double[] values(String criterion) {
    int k = CriterionNames.indexOf(criteria, criterion);
    return rows.stream().mapToDouble(row -> row[k]).toArray();
  }

  /**
   * Whether more of a criterion is better.
   *
   * @throws BadInputException if the criterion is unknown
   */
  public boolean isMaximized(String criterion) {
    return maximized.contains(criteria.get(CriterionNames.indexOf(criteria, criterion)));
  }

  /** The solution behind each name; empty unless these alternatives are a front. */
  public List<Solution> solutions() {
    return solutions;
  }

  /**
   * The weights that the table itself gives, if it was read with a row of them.
   *
   * @throws BadInputException if one of them is negative, or all are 0
   */
  public Optional<Weights> weights() {
    Map<String, Double> kept = new HashMap<>(remarks.weights);
    kept.keySet().retainAll(criteria);
    return kept.isEmpty() ? Optional.empty() : Optional.of(Weights.of(kept));
  }

  /** What was assumed or passed over in reading them. */
  public List<String> notes() {
    return remarks.notes;
  }

  @Override
  public List<?> shownAs() {
    return ChoiceTables.parts(this);
  }

  @Override
  public String toString() {
    return names.size() + " alternatives by " + String.join(", ", criteria);
  }

  int indexOf(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new BadInputException(
          "Unknown alternative \"%s\". Choose from: %s%s."
              .formatted(
                  name,
                  names.stream().limit(12).collect(Collectors.joining(", ")),
                  names.size() > 12 ? ", ..." : ""));
    }
    return index;
  }

  /** One criterion's values, of which there is at least one. */
  double[] column(int k) {
    if (rows.isEmpty()) {
      throw new BadInputException(
          "There is nothing to choose from. Add an alternative with .with(name, values).");
    }
    double[] column = new double[rows.size()];
    Arrays.setAll(column, i -> rows.get(i)[k]);
    return column;
  }

  double best(int k) {
    var values = Arrays.stream(column(k)).summaryStatistics();
    return maximized.contains(criteria.get(k)) ? values.getMax() : values.getMin();
  }

  /** For each alternative, how far it falls short of the best in each criterion, in spans. */
  double[][] gaps(Normalization normalization) {
    int[] places =
        CriterionNames.placesIn(normalization.objectives(), criteria, "The normalisation");
    double[][] gaps = new double[rows.size()][criteria.size()];
    for (int k = 0; k < criteria.size(); k++) {
      double best = best(k);
      double span = normalization.scales().get(places[k]).span();
      for (int i = 0; i < gaps.length; i++) {
        gaps[i][k] = Math.abs(rows.get(i)[k] - best) / span;
      }
    }
    return gaps;
  }
}
