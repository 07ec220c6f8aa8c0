package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.audit.Role.Use;
import org.varlab.internal.engine.Units;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.FreeGeneration;
import org.varlab.internal.model.Model;
import org.varlab.internal.plan.PlanOptions;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.sheet.Unit;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.Objectives;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Variable;

/** What each line of a table means on a problem, and what had to be assumed to say so. */
final class Reading {
  /**
   * Papers also print the inverse of a feeder's VSI, its sum or largest value, and other indices.
   */
  private static final String NOT_THE_LEAST_VSI =
      "(?i).*(1 ?/|-1|⁻¹|inver|recip|sum|total|overall|max|fast|line|margin|factor|vse|[σ∑]).*";

  private final PrintedTable table;
  private final List<String> notes;
  private final NetworkProblem stated;
  private final Dispatch problem;
  private final Scales scales;
  private final Map<Line, Role> roles = new LinkedHashMap<>();

  /**
   * Places every line.
   *
   * @throws BadInputException if most of the table's controls have no place on the network
   */
  Reading(NetworkProblem stated, PrintedTable table) {
    this.stated = stated;
    this.table = table;
    notes = new ArrayList<>(table.notes());
    Dispatch quiet = UsualProblem.dispatchOf(stated).withNotices(notice -> {});
    problem = table.isOfPlans() || isOnFeeder() ? quiet : withItsGeneration(quiet);
    scales = new Scales(problem, table, notes);
    table.solutions().stream()
        .map(solution -> solution.cells().stream().map(Cell::line).toList())
        .distinct()
        .forEach(this::place);
    List<Role> unplaced = rolesOf(Use.UNPLACED);
    long strangers = unplaced.stream().filter(role -> role.line().kind().isSetting()).count();
    int placed = rolesOf(Use.CONTROL).size() + rolesOf(Use.PLAN).size();
    if (!unplaced.isEmpty() && (placed == 0 || strangers > placed + 1)) {
      throw new BadInputException(
          "The table does not fit %s: %s. The controls are: %s."
              .formatted(
                  stated.name(),
                  Listing.list(unplaced.stream().map(role -> role.line().quoted()).toList())
                      + " cannot be placed; "
                      + unplaced.get(0).name(),
                  isOnFeeder()
                      ? "those of a plan, such as P14, Qg14, Q30, Open7 or R2"
                      : stated.variables().stream()
                          .map(Variable::name)
                          .collect(Collectors.joining(", "))));
    }
    List<String> unknown = rolesOf(Use.UNKNOWN).stream().map(role -> role.line().quoted()).toList();
    if (!unknown.isEmpty()) {
      notes.add("Not understood, and so not judged: " + String.join(", ", unknown) + ".");
    }
  }

  /** The control of a feeder problem that a line names as VarLab does; else empty. */
  private String planControl(Line line) {
    String devices =
        stated.structure(PlanOptions.class).stream()
            .flatMap(plan -> plan.own.stream())
            .map(own -> "|" + own.device().name())
            .collect(Collectors.joining());
    String name = withoutUnit(line);

    return name.matches("(P|Qg|Q|Open|R" + devices + ")\\d{1,9}(@\\d{1,9})?") ? name : "";
  }

  static String withoutUnit(Line line) {
    return line.text().replaceFirst("\\s*\\([^()]*\\)$", "");
  }

  NetworkProblem stated() {
    return stated;
  }

  /** Whether the problem is one of a feeder, which evaluates each plan itself. */
  boolean isOnFeeder() {
    return !(stated instanceof Dispatch);
  }

  /** Each solution, ready to be judged. */
  List<Replay> replays() {
    Amendments amendments = isOnFeeder() ? null : new Amendments(this);
    return table.solutions().stream()
        .<Replay>map(solution -> new PrintedReplay(this, amendments, solution))
        .toList();
  }

  /** What was assumed, added or left aside, in sentences. */
  List<String> notes() {
    return notes.stream().distinct().toList();
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  PrintedTable table() {
    return table;
  }

  Dispatch problem() {
    return problem;
  }

  Scales scales() {
    return scales;
  }

  Role role(Line line) {
    return Objects.requireNonNull(roles.get(line));
  }

  /** In the table's order. */
  List<Role> roles() {
    return table.lines().stream().filter(roles::containsKey).map(this::role).toList();
  }

  List<Role> rolesOf(Use use) {
    return roles().stream().filter(role -> role.use() == use).toList();
  }

  boolean reports(String objective) {
    return Model.of(isOnFeeder() ? stated : problem).criteria().has(objective);
  }

  /** A table of outputs and their cost, on a case that has costs, is one of optimal power flows. */
  private Dispatch withItsGeneration(Dispatch stated) {
    Network network = stated.network();
    boolean outputs = table.lines().stream().anyMatch(line -> line.kind() == Kind.GENERATION);
    if (DispatchParts.of(stated).generation().isFree()) {
      return stated;
    }
    boolean priced =
        outputs
            && table.lines().stream().anyMatch(line -> line.label().key().equals(Label.COST))
            && Arrays.stream(Units.running(network))
                .mapToObj(network.generators()::get)
                .allMatch(
                    unit ->
                        unit.cost().fault().isEmpty()
                            && Double.isFinite(unit.pMaxMw() - unit.pMinMw()));
    if (priced) {
      notes.add(
          "The table has outputs and a cost, so generation is set free within the case's limits.");
      return stated.withFreeGeneration();
    }
    boolean holdsMore =
        network.generators().stream()
            .filter(unit -> unit.inService() && network.roleOf(unit.bus()) == Bus.Type.PQ)
            .anyMatch(
                unit ->
                    table.lines().stream()
                        .anyMatch(
                            line ->
                                line.label().notation().equals(ControlNames.voltage(unit.bus()))));
    if (holdsMore) {
      notes.add(
          "The table sets the voltages of units on load buses, so every unit holds its bus's voltage.");
    }
    Dispatch holding = holdsMore ? stated.withNetwork(FreeGeneration::holdingVoltages) : stated;
    for (Bus bus : network.buses()) {
      if (holding.network().roleOf(bus.id()) != network.roleOf(bus.id())) {
        holding = holding.withControl(ControlNames.voltage(bus.id()), bus.vmMin(), bus.vmMax());
      }
    }
    return holding;
  }

  private void place(List<Line> lines) {
    ControlFinder finder = new ControlFinder(problem, notes);
    boolean sizesLack =
        lines.stream().anyMatch(line -> line.kind() == Kind.SITES)
            && lines.stream().noneMatch(line -> line.kind().isSizes());
    Map<Kind, List<Line>> settings = new LinkedHashMap<>();
    for (Line line : lines) {
      Kind kind = line.kind();
      boolean power = kind == Kind.SHUNT || kind == Kind.GENERATION;
      if (stated instanceof RegulatorPlacement && withoutUnit(line).matches("lines|taps|ratings")) {
        roles.put(
            line, Role.of(line, line.text().startsWith("ratings") ? Use.SHOWN : Use.PLAN, ""));
      } else if (isOnFeeder() && !sizesLack && !planControl(line).isEmpty()) {
        Unit unit =
            line.label()
                .unit()
                .or(
                    line.headingUnit().isReactive() && kind == Kind.SHUNT
                        ? line.headingUnit()
                        : Unit.NONE);
        roles.put(
            line,
            Role.of(line, Use.CONTROL, planControl(line))
                .in(
                    unit,
                    unit == Unit.PER_UNIT && power
                        ? problem.network().baseMva()
                        : unit.isActive() || unit.isReactive() ? unit.factor() : 1));
      } else if (isOwnControl(line)) {
        roles.put(line, Role.of(line, Use.CONTROL, line.text()));
      } else if (kind.isPlan() || (power && sizesLack)) {
        roles.put(
            line,
            Role.of(line, Use.PLAN, "")
                .in(kind.isSizes() || power ? scales.ofSizes(line) : line.label().unit(), 1));
      } else if (kind.isSetting() && isOnFeeder()) {
        roles.put(
            line,
            Role.of(line, Use.UNPLACED, "it is no control that " + stated.name() + " can have"));
      } else if (kind.isSetting()) {
        settings.computeIfAbsent(kind, any -> new ArrayList<>()).add(line);
      } else {
        roles.put(line, other(line, lines));
      }
    }
    for (List<Line> kin : settings.values()) {
      finder
          .place(kin)
          .forEach(
              role ->
                  roles.put(role.line(), role.use() == Use.UNPLACED ? role : scales.scaled(role)));
    }
    suspectTheRowAfterTheControls(lines);
  }

  /** An unknown row between the controls and the claims may be a control that the table lacks. */
  private void suspectTheRowAfterTheControls(List<Line> lines) {
    List<Role> placed = lines.stream().map(roles::get).filter(Objects::nonNull).toList();
    List<String> given =
        placed.stream().filter(role -> role.use() == Use.CONTROL).map(Role::name).toList();
    if (isOnFeeder()
        || problem.variables().stream().map(Variable::name).allMatch(given::contains)) {
      return;
    }
    for (Role role : placed) {
      // Such as "Q9 (Mvar), with a remark".
      String opening =
          Label.of(role.line().text().replaceFirst("(?s)^(\\D{1,6}\\d+(\\p{Pd}\\d+)?).*", "$1"))
              .notation();
      if ((role.use() == Use.UNKNOWN || role.use() == Use.SHOWN)
          && !given.contains(opening)
          && problem.variables().stream().anyMatch(variable -> variable.name().equals(opening))) {
        roles.put(
            role.line(),
            Role.of(role.line(), Use.UNPLACED, "it may be " + opening + ", which the table lacks"));
      }
    }
    for (int k = 1; k < placed.size() && !placed.get(k - 1).line().kind().isClaim(); k++) {
      Line line = placed.get(k).line();
      // A name with a number that the vocabulary left unknown is an objective's, such as F1.
      if (placed.get(k).use() == Use.UNKNOWN
          && placed.get(k - 1).use() == Use.CONTROL
          && line.text().chars().noneMatch(Character::isDigit)) {
        roles.put(line, Role.of(line, Use.UNPLACED, "it may be a control that the table lacks"));
      }
    }
  }

  /** A control that the user added under a name of their own. */
  private boolean isOwnControl(Line line) {
    return problem.variables().stream().anyMatch(variable -> variable.name().equals(line.text()))
        && !line.text().matches("[VTQP][\\d#-]+");
  }

  private Role other(Line line, List<Line> lines) {
    if (stated instanceof RegulatorPlacement
        && withoutUnit(line).equals("root-sum-square deviation")) {
      return Role.of(line, Use.CLAIM, Objectives.DEVIATION);
    }
    Criteria<?> criteria = Model.of(stated).criteria();
    boolean scaled =
        line.kind() == Kind.CLAIM && !line.label().key().equals(Label.COST) && isOnFeeder();
    for (String name : List.of(line.text(), withoutUnit(line))) {
      if (criteria.isOwn(name) && !scaled) {
        return Role.of(line, Use.CLAIM, name);
      }
    }
    return switch (line.kind()) {
      case CLAIM -> claim(line, lines);
      case OWN_OBJECTIVE -> Role.of(line, Use.OWN_CLAIM, "");
      case REACTIVE_OUTPUT -> reactiveOutput(line, lines);
      case ODD_CONTROL -> Role.of(line, Use.UNPLACED, lacking(line));
      case UNKNOWN -> Role.of(line, Use.UNKNOWN, "");
      default -> Role.of(line, Use.SHOWN, "");
    };
  }

  /** Some papers set the units' reactive outputs in place of their voltages. */
  private Role reactiveOutput(Line line, List<Line> lines) {
    if (!hasGenerator(line.label().key()) && !isCount(line, lines)) {
      return Role.of(line, Use.UNPLACED, lacking(line));
    }
    return table.isOfPlans() || lines.stream().anyMatch(other -> other.kind() == Kind.VOLTAGE)
        ? Role.of(line, Use.SHOWN, "a reactive output follows from the controls")
        : Role.of(
            line, Use.UNPLACED, "a generator is set by its voltage here, and the table has none");
  }

  private boolean isCount(Line line, List<Line> lines) {
    long outputs = lines.stream().filter(other -> other.kind() == line.kind()).count();
    return outputs == problem.network().generators().size() && !table.isOfPlans();
  }

  private Role claim(Line line, List<Line> lines) {
    String key = line.label().key();
    Predicate<Line> ofFuel =
        other ->
            other.label().key().equals(Label.COST)
                && other.text().matches("(?i).*(fuel|thermal).*");
    if (key.equals(Label.COST) && !ofFuel.test(line) && lines.stream().anyMatch(ofFuel)) {
      return Role.of(line, Use.SHOWN, "another row gives the " + key);
    }
    Network network = problem.network();
    String name =
        switch (key) {
          case Label.STABILITY -> Objectives.L_INDEX;
          case Label.SLACK -> ControlNames.outputs(network).get(Units.balancing(network)[0]);
          default -> key;
        };
    boolean ofFeeder = table.isOfPlans() || isOnFeeder();
    if (key.equals(Label.STABILITY) && ofFeeder && !line.text().matches(NOT_THE_LEAST_VSI)) {
      return Role.of(line, Use.CLAIM, Objectives.VSI);
    }
    if (key.equals(Label.STABILITY)
        && (ofFeeder
            || line.text().matches("(?i).*(min|low|least).*volt.*")
            || lines.stream().anyMatch(other -> other.label().key().equals(Label.L_INDEX)))) {
      return Role.of(line, Use.SHOWN, "the table does not say which index it is");
    }
    if ((key.equals(Label.COST) || key.equals(Label.EMISSION)) && !reports(key)) {
      return Role.of(
          line,
          Use.SHOWN,
          problem.name() + " states no " + (key.equals(Label.COST) ? "prices" : "emissions"));
    }
    if (isOnFeeder() && !reports(name) && !name.equals(Label.LOWEST_VOLTAGE)) {
      return Role.of(line, Use.SHOWN, stated.name() + " does not report it");
    }
    return scales.scaled(Role.of(line, Use.CLAIM, name));
  }

  private String lacking(Line line) {
    Matcher output = Pattern.compile("(?i)[pq]\\D*(\\d{1,9})\\D*").matcher(line.text());
    return output.matches() && !hasGenerator(output.group(1))
        ? problem.name()
            + " has no generator at bus "
            + output.group(1)
            + ", so the table may be of a changed network"
        : "it is no control that " + problem.name() + " can have";
  }

  private boolean hasGenerator(String bus) {
    return problem.network().generators().stream().anyMatch(unit -> bus.equals("" + unit.bus()));
  }
}
