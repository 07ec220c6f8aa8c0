package org.varlab.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Actuator;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.equations.FlowEquations;
import org.varlab.internal.equations.LimitRow;
import org.varlab.internal.equations.ObjectiveEquations;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.numeric.InteriorPoint;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;
import org.varlab.internal.structure.Scalarization.Line;
import org.varlab.search.Candidate;
import org.varlab.search.Variable;

/**
 * One aim within one box as a smooth program, and the program's solution in the problem's terms.
 */
final class Formulation {
  /** What the objective is scaled to, where it has its full weight. */
  static final double SIZE = 30;

  /** A first barrier that draws any start to the middle of the limits, the safest way in. */
  static final double CENTRAL = 0.1;

  /** A first barrier that leaves a start where it is, so that starts can end apart. */
  static final double LOCAL = 1e-3;

  /** A flow is worth solving for the history once the mismatch is below this, in p.u. */
  private static final double NEARLY_A_FLOW = 1e-2;

  /** What the objective is scaled to for each bus, where limits are hard. */
  private static final double SIZE_PER_BUS = 10;

  /**
   * On what terms a program is solved.
   *
   * @param weight 1 to minimise the aim; less to put the limits further first; 0 for them alone
   * @param barrier {@link #CENTRAL} or {@link #LOCAL}
   */
  record Terms(double weight, double barrier, boolean limitsAreHard) {
    /** From the flow at the start, with limits that may be broken at a price. */
    static Terms soft(double weight, double barrier) {
      return new Terms(weight, barrier, false);
    }

    /** From no flow, with limits that hold throughout. A larger objective needs more barrier. */
    static Terms hard(double barrier) {
      return new Terms(1, 30 * barrier, true);
    }
  }

  private final KnownStructure known;
  private final ScalarObjective aim;
  private final Box box;
  private final double scale;
  private final SmoothProgram program;
  private final int[] controls;
  private final List<FlowEquations> flows = new ArrayList<>();

  /** The limits that are not the network's: lambdas, and caps on objectives. */
  private final List<LimitRow> limits = new ArrayList<>();

  /** The row of each figure that a surrogate stands in for, or none. */
  private final int[] surrogateRows;

  private final InteriorPoint solver;

  /**
   * Writes the program.
   *
   * @param surrogate stands in for all that has no equations
   */
  Formulation(
      KnownStructure known,
      ScalarObjective aim,
      Box box,
      double[] start,
      Terms terms,
      @Nullable Surrogate surrogate) {
    this.known = known;
    this.aim = aim;
    this.box = box;
    boolean hard = terms.limitsAreHard();
    program =
        new SmoothProgram(terms.barrier(), hard ? SmoothProgram.INFINITY : penalty(terms.weight()));
    double size = hard ? SIZE_PER_BUS * known.busCount() : SIZE;
    scale = terms.weight() * size / known.spread(aim);
    controls = new int[start.length];
    for (int i = 0; i < controls.length; i++) {
      double per = known.perUnit[i];
      controls[i] = program.variable(box.lower(i) / per, box.upper(i) / per, start[i] / per);
    }
    if (known.parts != null) {
      addFlows(known.parts);
    }
    surrogateRows = new int[surrogate == null ? 0 : surrogate.figureCount()];
    Arrays.fill(surrogateRows, Monomial.NONE);
    int[] steps = surrogate == null ? new int[0] : surrogate.addSteps(program, controls);
    List<List<Monomial>> objectives = new ArrayList<>();
    for (int k = 0; k < known.typical.length; k++) {
      String name = known.problem.objectives().get(k);
      List<Monomial> objective = List.of();
      if (aim.uses(name) && known.parts != null && known.hasEquations(name, aim)) {
        objective = equations(known.parts, name, known.typical[k]);
        // Where limits are hard, a row for the objective would count as one more to restore.
        objective = hard ? objective : List.of(Monomial.linear(1, program.define(objective)));
      } else if (aim.uses(name) && surrogate != null) {
        objective = List.of(Monomial.linear(1, program.define(surrogate.tangent(k, steps))));
        surrogateRows[k] = program.rows().size() - 1;
      }
      objectives.add(objective);
    }
    for (int k = objectives.size(); surrogate != null && k < surrogateRows.length; k++) {
      if (surrogate.isIdle(k)) {
        continue;
      }
      surrogateRows[k] =
          program.softLimit(
              surrogate.tangent(k, steps), -SmoothProgram.INFINITY, -surrogate.margin(k));
      limits.add(LimitRow.cap(surrogateRows[k], surrogate.name(k), 0, "", surrogate.size(k)));
    }
    addForm(objectives);
    solver = new InteriorPoint(program);
  }

  /** The price of breaking a limit by 1 p.u. It need be high only where it must outbid an aim. */
  static double penalty(double weight) {
    return weight > 0 ? 1e4 : 10;
  }

  Outcome solve() {
    boolean converged = solver.solve(this::recordIteration);
    double[] point = point();
    Candidate plain = known.budget.evaluate(point);
    known.budget.enter(point);
    return new Outcome(plain, aim.score(plain), converged, sensitivities(point));
  }

  /** After solving, the multiplier of each of the surrogate's figures. */
  double[] surrogateMultipliers() {
    return Arrays.stream(surrogateRows)
        .mapToDouble(row -> row == Monomial.NONE ? 0 : solver.multiplier(row))
        .toArray();
  }

  /** After solving, the highest price of any soft limit. */
  double highestPrice() {
    return Stream.concat(networkLimits().stream(), limits.stream())
        .mapToDouble(limit -> Math.abs(limit.price(solver)))
        .max()
        .orElse(0);
  }

  private List<LimitRow> networkLimits() {
    return flows.stream().flatMap(flow -> flow.limits().stream()).toList();
  }

  private void addFlows(DispatchParts parts) {
    double[] inside = new double[controls.length];
    Arrays.setAll(inside, i -> program.start(controls[i]) * known.perUnit[i]);
    boolean free = known.generationIsFree();
    known.budget.spend(program.hasHardLimits() ? 0 : 1);
    for (DispatchParts.Case scenario : known.scenarios) {
      int[] places = parts.places(flows.size());
      FlowResult start =
          program.hasHardLimits()
              ? null
              : PowerFlow.of(
                      Actuator.apply(
                          scenario.network(),
                          parts.settable().controls(),
                          DispatchParts.at(places, inside)))
                  .solve();
      start = free && start != null && !start.converged() ? null : start;
      int[] own = Arrays.stream(places).map(place -> controls[place]).toArray();
      flows.add(
          new FlowEquations(
              program, scenario, free, own, DispatchParts.at(places, known.perUnit), start));
    }
  }

  /** An objective over the scenarios, as a share of its typical size. */
  private List<Monomial> equations(DispatchParts parts, String objective, double typical) {
    RiskTerms combined = new RiskTerms(program, parts.criteria().caution().risk());
    for (int s = 0; s < flows.size(); s++) {
      double share = known.scenarios.get(s).share();
      if (share > 0) {
        ObjectiveEquations equations = new ObjectiveEquations(flows.get(s), parts);
        combined.add(equations.of(known.kindOf(objective), typical), typical, share);
      }
    }
    return combined.terms();
  }

  private void addForm(List<List<Monomial>> objectives) {
    double spread = known.spread(aim);
    for (List<Line> term : aim.form().terms()) {
      List<Monomial> largest = line(term.get(0), objectives, spread);
      if (term.size() > 1) {
        // The largest line is the first plus a surplus, which must lift it above the others.
        double needed = 0;
        for (Line line : term) {
          needed = Math.max(needed, program.valueAtStart(line(line, objectives, spread)));
        }
        int surplus =
            program.variable(
                0, SmoothProgram.INFINITY, needed - program.valueAtStart(largest) + 0.05);
        largest = SmoothProgram.plus(largest, Monomial.linear(1, surplus));
        for (Line line : term.subList(1, term.size())) {
          List<Monomial> above = new ArrayList<>(largest);
          above.addAll(scaled(line(line, objectives, spread), -1));
          program.limit(above, 0, SmoothProgram.INFINITY);
        }
      }
      scaled(largest, scale * spread).forEach(program::minimize);
    }
    aim.form()
        .caps()
        .forEach(
            (name, cap) -> {
              int k = aim.indexOf(name);
              double typical = known.typical[k];
              int row =
                  program.softLimit(objectives.get(k), -SmoothProgram.INFINITY, cap / typical);
              limits.add(LimitRow.cap(row, name, cap, unit(name), typical));
            });
  }

  private List<Monomial> line(Line line, List<List<Monomial>> objectives, double spread) {
    int k = aim.indexOf(line.objective());
    return line.slope() == 0
        ? List.of()
        : SmoothProgram.plus(
            scaled(objectives.get(k), line.slope() * known.typical[k] / spread),
            Monomial.constant(line.at(0) / spread));
  }

  private static List<Monomial> scaled(List<Monomial> terms, double factor) {
    return terms.stream().map(term -> term.scaled(factor)).toList();
  }

  /** An iteration over a network's equations costs about as much as a flow, and counts as one. */
  private void recordIteration() {
    if (known.parts != null && !program.hasHardLimits() && solver.mismatch() < NEARLY_A_FLOW) {
      known.budget.enter(point());
    } else if (known.parts != null) {
      known.budget.spend(1);
    }
  }

  private double[] point() {
    double[] point = new double[controls.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = box.isFixed(i) ? box.lower(i) : solver.value(controls[i]) * known.perUnit[i];
      point[i] = Double.isNaN(point[i]) ? box.lower(i) : point[i];
    }
    return box.clip(point);
  }

  private Sensitivities sensitivities(double[] point) {
    record Priced(BindingLimit limit, double multiplier) {}
    List<LimitRow> rows = new ArrayList<>(networkLimits());
    rows.addAll(limits);
    List<Double> slopes = new ArrayList<>();
    for (int i = 0; i < controls.length; i++) {
      slopes.add(worth(solver.reducedSlope(controls[i]), known.perUnit[i]));
      Variable variable = known.problem.variables().get(i);
      double price = -solver.reducedSlope(controls[i]);
      double gap = point[i] - (price > 0 ? variable.upper() : variable.lower());
      boolean emptySite =
          box.isFixed(i) && variable.step() == 0 && variable.lower() < variable.upper();
      if (!emptySite && Math.abs(gap) < solver.resolution() * known.perUnit[i]) {
        String name = variable.name();
        rows.add(
            new LimitRow(
                solved -> price,
                name,
                variable.lower(),
                variable.upper(),
                unit(name),
                known.perUnit[i]));
      }
    }
    List<Priced> binding = new ArrayList<>();
    Map<String, Double> smallChanges = new HashMap<>();
    for (LimitRow row : rows) {
      double price = row.price(solver);
      double bound = price > 0 ? row.upper() : row.lower();
      if (Math.abs(price) > solver.resolution() && Double.isFinite(bound)) {
        double worth = worth(Math.abs(price), row.perUnit());
        binding.add(
            new Priced(new BindingLimit(row.name(), price > 0, bound, row.unit(), worth), price));
        // A network's powers and angles are counted in units far smaller than 1 p.u.
        boolean inWholeUnits = known.parts != null && row.perUnit() > 1 && !limits.contains(row);
        smallChanges.put(row.name(), inWholeUnits ? 1 : 0.01);
      }
    }
    binding.sort(Comparator.comparingDouble(priced -> -Math.abs(priced.multiplier())));
    return new Sensitivities(
        binding.stream().map(Priced::limit).toList(), smallChanges, slopes, busPrices());
  }

  private Map<Integer, Double> busPrices() {
    Map<Integer, Double> prices = new LinkedHashMap<>();
    if (known.parts != null && known.generationIsFree() && scale > 0) {
      Network network = known.parts.network();
      double[] multipliers = new double[network.buses().size()];
      flows.forEach(flow -> flow.addPrices(solver, multipliers));
      for (int i = 0; i < multipliers.length; i++) {
        int id = network.buses().get(i).id();
        if (network.roleOf(id) != Bus.Type.ISOLATED) {
          prices.put(id, worth(multipliers[i], network.baseMva()));
        }
      }
    }
    return prices;
  }

  /** A multiplier as a slope of the aim or, if the aim has no weight, of the total violation. */
  private double worth(double multiplier, double perUnit) {
    return multiplier / (scale == 0 ? program.penalty() : scale) / perUnit;
  }

  private String unit(String name) {
    return known.units.getOrDefault(name, "");
  }
}
