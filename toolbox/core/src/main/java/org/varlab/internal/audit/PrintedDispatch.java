package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.ThermalUnit;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Words;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.sheet.Unit;
import org.varlab.search.Solution;

/** One solution of an economic dispatch, as a table or a search reports it, in MW and $/h. */
public final class PrintedDispatch {
  private static final Pattern DEMAND_IN_NAME =
      Pattern.compile("(?<![\\d.,])([1-9]\\d*(?:,\\d{3})*(?:\\.\\d+)?) ?MW");

  public final String name;

  /** The stated problem, with the demand that the table prints for this solution. */
  EconomicDispatch problem;

  /** One for each unit; NaN where the cell is blank. */
  final List<PrintedNumber> outputs = new ArrayList<>();

  final List<Claim> claims = new ArrayList<>();

  /** What withholds the verdict, in sentences. */
  final List<String> doubts = new ArrayList<>();

  private PrintedDispatch(String name, EconomicDispatch problem) {
    this.name = name;
    this.problem = problem;
  }

  /** A search's own result, whose figures are not rounded. */
  public static PrintedDispatch of(EconomicDispatch problem, String name, Solution solution) {
    PrintedDispatch read = new PrintedDispatch(name, problem);
    read.requireCount(solution.controls().size());
    problem
        .variables()
        .forEach(
            output ->
                read.outputs.add(new PrintedNumber(solution.control(output.name()), 0, Unit.NONE)));
    Solution actual = read.solution();
    solution
        .objectives()
        .forEach(
            (objective, value) -> {
              if (actual.objectives().containsKey(objective) && Double.isFinite(value)) {
                read.claims.add(
                    new Claim(
                        objective,
                        new PrintedNumber(value, 0, Unit.NONE),
                        actual.unit(objective),
                        1));
              }
            });
    return read;
  }

  /** A column of a table. How it was read is added to the notes. */
  public static PrintedDispatch of(
      EconomicDispatch problem, PrintedTable.Solution column, Set<String> notes) {
    PrintedDispatch read = new PrintedDispatch(column.name(), problem);
    Matcher demand = DEMAND_IN_NAME.matcher(column.name());
    if (demand.find()) {
      read.problem = problem.withDemand(Double.parseDouble(demand.group(1).replace(",", "")));
      notes.add("A solution whose name gives a demand is judged at that demand.");
    }
    double megawatts =
        read.readOutputs(
            column.cells().stream().filter(cell -> cell.line().kind() == Kind.GENERATION).toList(),
            notes);
    List<String> unjudged = new ArrayList<>();
    for (Cell cell : column.cells()) {
      if (cell.line().kind() != Kind.GENERATION
          && !cell.isBlank()
          && !read.use(cell, megawatts, notes)) {
        unjudged.add(cell.line().quoted());
      }
    }
    if (read.claims.isEmpty()
        && column.cells().stream()
            .anyMatch(
                cell ->
                    cell.line().kind() == Kind.UNKNOWN
                        && !cell.figures().isEmpty()
                        && !isTotal(cell)
                        && unjudged.contains(cell.line().quoted()))) {
      read.doubts.add(
          "No claim was checked, and a row of numbers is not understood. Name a claim as in \"Cost ($/h)\" to have it judged.");
    }
    unjudged.forEach(line -> notes.add(line + " is not judged."));
    return read;
  }

  /** Whether a column holds each unit's cost, beside the column of its output. */
  static boolean isOfUnitCosts(EconomicDispatch problem, PrintedTable.Solution column) {
    double sum =
        Lists.sum(
            column.cells().stream()
                .filter(cell -> cell.line().kind() == Kind.GENERATION)
                .flatMap(cell -> cell.figures().stream())
                .toList(),
            PrintedNumber::value);
    return column.name().matches("(?i).*(cost|\\$).*")
        && sum > Lists.sum(problem.units(), ThermalUnit::maxMw);
  }

  /** Takes the total under such a column as the claimed cost. */
  void claimTotalOf(PrintedTable.Solution costs) {
    for (Cell cell : costs.cells()) {
      if (isTotal(cell) && !cell.figures().isEmpty() && !claimed().containsKey(Label.COST)) {
        claims.add(new Claim(Label.COST, cell.figures().get(0), "$/h", 1));
      }
    }
  }

  private static boolean isTotal(Cell cell) {
    return cell.line().text().matches("(?i)(total|sum|Σ|∑|TG\\b|PT\\b).*");
  }

  /** What the outputs give as they stand. */
  public Solution solution() {
    return problem.check(outputs.stream().mapToDouble(PrintedNumber::value).toArray());
  }

  /** The claims by name, in the problem's units. */
  public Map<String, Double> claimed() {
    Map<String, Double> claimed = new LinkedHashMap<>();
    claims.forEach(claim -> claimed.putIfAbsent(claim.name(), claim.figure().value()));
    return claimed;
  }

  /** Returns the MW in one of the outputs' units. */
  private double readOutputs(List<Cell> printed, Set<String> notes) {
    requireCount(printed.size());
    List<Cell> cells =
        printed.stream()
            .sorted(
                Comparator.comparingInt(
                    cell -> Integer.parseInt(cell.line().label().key().replaceFirst("#.*", ""))))
            .toList();
    if (!cells.get(cells.size() - 1).line().label().key().equals("" + cells.size())) {
      notes.add(
          "The outputs "
              + Listing.list(cells.stream().map(cell -> cell.line().text()).toList())
              + " are taken as those of the units in their order.");
    }
    List<PrintedNumber> figures = cells.stream().flatMap(cell -> cell.figures().stream()).toList();
    double share =
        Lists.sum(figures, PrintedNumber::value) / Lists.sum(problem.units(), ThermalUnit::maxMw);
    double bySize = figures.size() < cells.size() ? 1 : share < 0.011 ? 100 : share > 50 ? 1e-3 : 1;
    double megawatts = megawatts(cells.get(0), cells.get(0).line().headingUnit(), bySize);
    if (megawatts != 1) {
      notes.add("The outputs are read in " + (megawatts > 1 ? "p.u. on 100 MVA." : "kW."));
    }
    // Papers drop trailing zeros, but some print the same number of digits and not of decimals.
    double finest = figures.stream().mapToDouble(PrintedNumber::half).min().orElse(0);
    double finestShare =
        figures.stream()
            .filter(figure -> figure.value() != 0)
            .mapToDouble(figure -> figure.half() / decade(figure))
            .min()
            .orElse(0);
    for (Cell cell : cells) {
      PrintedNumber figure = cell.figures().isEmpty() ? null : cell.figures().get(0);
      outputs.add(
          figure == null
              ? new PrintedNumber(Double.NaN, 0, Unit.NONE)
              : new PrintedNumber(
                      figure.value(), Math.max(finest, finestShare * decade(figure)), Unit.NONE)
                  .times(megawatts(cell, Unit.NONE, megawatts)));
      if (cell.isUnsure()) {
        doubts.add("It is not clear which value belongs to " + cell.line().quoted() + ".");
      }
    }
    return megawatts;
  }

  private static double decade(PrintedNumber figure) {
    return Math.pow(10, Math.floor(Math.log10(Math.abs(figure.value()))));
  }

  private static double megawatts(Cell cell, Unit heading, double otherwise) {
    Unit unit =
        cell.line()
            .label()
            .unit()
            .or(cell.figures().isEmpty() ? Unit.NONE : cell.figures().get(0).unit())
            .or(heading);
    return unit == Unit.PER_UNIT ? 100 : unit.isActive() ? unit.factor() : otherwise;
  }

  /** Takes a cell as the demand, a claim or a doubt; false if it is none of these. */
  private boolean use(Cell cell, double megawatts, Set<String> notes) {
    Label label = cell.line().label();
    String words = cell.line().text().toLowerCase(Locale.ROOT);
    if (cell.figures().size() == 1
        && words.matches("(total |power |system )*(load|demand|load demand|p_?d)\\b(?!.*loss).*")) {
      double demand = cell.figures().get(0).times(megawatts(cell, Unit.NONE, megawatts)).value();
      notes.add("Each solution is judged at the demand in " + cell.line().quoted() + ".");
      problem = problem.withDemand(demand);
      return true;
    }
    if (label.kind().isSetting()
        || label.kind() == Kind.ODD_CONTROL
        || (cell.isUnsure() && label.kind().isClaim())) {
      return doubts.add(
          cell.line().quoted()
              + " cannot be placed: it is not clearly a unit's output or a claim.");
    }
    if (!label.kind().isClaim()
        || cell.figures().isEmpty()
        || words.matches(".*\\b(max|maximum|worst)\\b.*")) {
      return false;
    }
    if (words.matches(".*(k\\$|\\$k|m\\$|[×x*] ?10|10 ?\\^|1000|thousand|million).*")) {
      return doubts.add(
          cell.line().quoted() + " has a factor, which is not read. Multiply the values by it.");
    }
    PrintedNumber figure = cell.figures().get(0);
    Solution actual =
        problem.withDemand(1).check(outputs.stream().mapToDouble(PrintedNumber::value).toArray());
    String claimed =
        label.kind() == Kind.CLAIM
            ? label.key()
            : actual.objectives().keySet().stream()
                .filter(each -> Math.abs(actual.objective(each) / figure.value() - 1) < 0.02)
                .findFirst()
                .orElse("");
    if (!actual.objectives().containsKey(claimed)) {
      return label.kind() == Kind.OWN_OBJECTIVE
          && doubts.add(
              cell.line().quoted()
                  + " fits none of cost, loss and emission. Name it as one of them.");
    }
    String own = actual.unit(claimed);
    boolean converts =
        claimed.equals(Label.EMISSION)
            && own.matches("t/h|kg/h")
            && label.unit().toString().matches("t/h|kg/h");
    double factor =
        claimed.equals(Label.LOSS)
            ? megawatts(cell, Unit.NONE, megawatts)
            : converts ? label.unit().factor() * (own.equals("t/h") ? 1 : 1000) : 1;
    Claim claim =
        new Claim(
            claimed,
            figure.times(factor),
            factor == 1 ? own : converts ? label.unit().toString() : factor > 1 ? "p.u." : "kW",
            factor);
    if (claims.stream()
        .anyMatch(other -> other.name().equals(claimed) && !other.agreesWith(claim))) {
      doubts.add("Two rows could each be the " + claimed + ", and they disagree. Keep one.");
    }
    return claims.stream().anyMatch(other -> other.name().equals(claimed)) || claims.add(claim);
  }

  private void requireCount(int count) {
    if (count != problem.units().size()) {
      throw new BadInputException(
          "%s has %s, but \"%s\" has %s. Outputs need names such as P1 or G1."
              .formatted(
                  problem.name(),
                  Words.count(problem.units().size(), "unit"),
                  name,
                  Words.count(count, "output")));
    }
  }
}
