package org.varlab.internal.audit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.grid.Network;
import org.varlab.internal.audit.Role.Use;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.printed.Unit;
import org.varlab.internal.radial.Switching;
import org.varlab.problem.Dispatch;
import org.varlab.problem.RegulatorPlacement;

/** One printed solution, on the problem as its table amends it. */
final class PrintedReplay extends Replay {
  private final Reading reading;
  private final PrintedTable.Solution printed;

  PrintedReplay(Reading reading, @Nullable Amendments amendments, PrintedTable.Solution printed) {
    super(printed.name(), reading.stated());
    this.reading = reading;
    this.printed = printed;
    printed.cells().forEach(this::read);
    problem = amendments == null ? problem : amendments.problemFor(settings);
    isPlan = reading.table().isOfPlans();
    aim = namedObjective().orElse(claimed().containsKey(Label.COST) ? Label.COST : Label.LOSS);
    cellsOf(Use.CONTROL).stream()
        .filter(cell -> cell.figures().isEmpty() && !reading.isOnFeeder())
        .forEach(cell -> blank.add(reading.role(cell.line()).name()));
    addDoubts();
    List<Cell> plan = cellsOf(Use.PLAN);
    Map<String, String> texts = new HashMap<>();
    plan.forEach(cell -> texts.put(cell.line().text(), cell.text()));
    if (problem instanceof RegulatorPlacement && !plan.isEmpty()) {
      // A first column of lines is read as the solutions' names.
      addRegulators(texts.getOrDefault("lines", name()), texts.getOrDefault("taps", ""));
      if (!Set.of("lines", "taps").containsAll(texts.keySet())) {
        doubts.add("It has devices or open lines, which a regulator placement cannot have.");
      }
    } else if (!plan.isEmpty()) {
      addPlan(plan);
    }
    if (reading.isOnFeeder()) {
      checkPlan();
    }
    boolean noDevices =
        plan.stream()
            .filter(PrintedPlan::holdsSizes)
            .map(Cell::isBlank)
            .reduce(Boolean::logicalAnd)
            .orElse(false);
    boolean nothing =
        settings.isEmpty() && openLines.isEmpty() && plan.stream().allMatch(Cell::isBlank);
    // A blank is either "none" or "not reported", and only the name or the claims can tell which.
    if (gaps.isEmpty() && (nothing || noDevices) && !meansNone()) {
      gaps.add(
          nothing
              ? "No solution is printed."
              : "Its open lines are printed, but not its sites and sizes.");
    }
  }

  Reading reading() {
    return reading;
  }

  private List<Cell> cellsOf(Use use) {
    return printed.cells().stream().filter(cell -> reading.role(cell.line()).use() == use).toList();
  }

  private void read(Cell cell) {
    Role role = reading.role(cell.line());
    if (cell.figures().isEmpty()) {
      return;
    }
    PrintedNumber figure = cell.figures().get(0);
    Unit unit = figure.unit();
    boolean ownUnit =
        unit != role.unit()
            && ((unit.isActive() && role.unit().isActive())
                || (unit.isReactive() && role.unit().isReactive()));
    double factor = ownUnit ? unit.factor() : role.factor();
    switch (role.use()) {
      case CONTROL -> settings.put(role.name(), figure.times(factor));
      case CLAIM ->
          claims.add(
              new Claim(
                  role.name(),
                  figure.times(factor),
                  (ownUnit ? unit : role.unit()).toString(),
                  factor));
      case OWN_CLAIM -> addOwnClaim(cell.line(), figure);
      default -> {}
    }
  }

  private void addOwnClaim(Line line, PrintedNumber figure) {
    Optional<String> objective = namedObjective();
    boolean printedToo =
        objective.isPresent()
            && cellsOf(Use.CLAIM).stream()
                .anyMatch(
                    cell ->
                        !cell.isBlank()
                            && reading.role(cell.line()).name().equals(objective.get()));
    if (objective.isEmpty()) {
      reading.note(
          line.quoted()
              + " is judged only where a solution's name says which objective it is. Name the row, as in \"Loss (MW)\", to have it judged everywhere.");
    } else if (!printedToo) {
      Unit unit =
          objective.get().equals(Label.LOSS)
              ? Label.of(name()).unit().or(line.label().unit()).or(Unit.MW)
              : Unit.NONE;
      double factor =
          unit.isActive()
              ? unit.factor()
              : unit == Unit.PER_UNIT ? reading.problem().network().baseMva() : 1;
      claims.add(new Claim(objective.get(), figure.times(factor), unit.toString(), factor));
    }
  }

  private Optional<String> namedObjective() {
    Label label = Label.of(name().replaceAll("(?i)\\bmin\\w*|\\d", " "));
    String key = label.key().equals(Label.STABILITY) ? Label.L_INDEX : label.key();
    boolean several = name().matches("(?i).*([+&]|\\band\\b).*");
    return label.kind() == Kind.CLAIM && !several && reading.reports(key)
        ? Optional.of(key)
        : Optional.empty();
  }

  private void addDoubts() {
    cellsOf(Use.UNPLACED).stream()
        .filter(cell -> !cell.isBlank())
        .map(cell -> reading.role(cell.line()))
        .collect(
            Collectors.groupingBy(
                Role::name,
                LinkedHashMap::new,
                Collectors.mapping(role -> role.line().quoted(), Collectors.toList())))
        .forEach(
            (why, rows) ->
                doubts.add(
                    "%s and cannot be placed: %s."
                        .formatted(
                            Listing.subject(rows, "could be a control", "could be controls"),
                            why)));
    reading.scales().mixture().ifPresent(doubts::add);
    List<String> unsure =
        printed.cells().stream()
            .filter(
                cell ->
                    cell.isUnsure()
                        && (cell.line().kind().isFigure() || cell.line().kind().isPlan()))
            .map(cell -> cell.line().quoted())
            .toList();
    if (!unsure.isEmpty()) {
      doubts.add(
          "The text does not show which figures of "
              + Listing.list(unsure)
              + " are its own. Type - for each blank cell, and commas within a list.");
    }
    settings.forEach(
        (name, figure) -> {
          if (name.matches("[VT]\\d.*") && !(figure.value() > 0)) {
            doubts.add(name + " is printed as 0 or less, which no network can have.");
          }
        });
    settings
        .entrySet()
        .removeIf(
            setting -> setting.getKey().matches("[VT]\\d.*") && !(setting.getValue().value() > 0));
  }

  /** As VarLab's tables list them: lines such as "2-7", and a tap for each. */
  private void addRegulators(String lines, String taps) {
    List<String> numbers =
        Pattern.compile("\\d+").matcher(lines).results().map(MatchResult::group).toList();
    List<String> ratios =
        Pattern.compile("\\d+(\\.\\d+)?").matcher(taps).results().map(MatchResult::group).toList();
    if (numbers.size() != ratios.size()) {
      doubts.add("It has %d taps for %d lines.".formatted(ratios.size(), numbers.size()));
      return;
    }
    for (int k = 0; k < numbers.size(); k++) {
      settings.put("R" + numbers.get(k), PrintedPlan.figure(ratios.get(k)));
    }
  }

  private void addPlan(List<Cell> cells) {
    Network network = problem.network();
    List<Cell> lists =
        cells.stream()
            .filter(cell -> cell.line().kind() == Kind.OPEN_LINES && !cell.figures().isEmpty())
            .toList();
    if (lists.size() > 1) {
      doubts.add(
          "It has several lists of open lines: "
              + Listing.list(lists.stream().map(cell -> cell.line().quoted()).toList())
              + ". Keep one.");
    } else if (lists.size() == 1) {
      OpenLines lines = new OpenLines(network, lists.get(0));
      doubts.addAll(lines.doubts);
      if (lines.doubts.isEmpty()) {
        lines.open.stream().sorted().distinct().forEach(openLines::add);
        Switching.fault(network, openLines)
            .ifPresentOrElse(
                this::addLoop,
                () ->
                    problem =
                        reading.isOnFeeder()
                            ? problem
                            : problem.withNetwork(own -> Switching.withOpen(own, openLines)));
      }
    }
    PrintedPlan plan = new PrintedPlan(reading, name(), cells);
    doubts.addAll(plan.doubts);
    gaps.addAll(plan.gaps);
    if (problem instanceof Dispatch dispatch) {
      settings.putAll(plan.injections);
      problem = plan.addedTo(dispatch);
    } else {
      plan.injections.forEach(
          (name, size) -> settings.put(name.replace(PrintedPlan.BANK, "Q"), size));
      openLines.forEach(line -> settings.put(OPEN + line, new PrintedNumber(1, 0, Unit.NONE)));
    }
  }

  private boolean meansNone() {
    boolean byName =
        printed.isBaseCase()
            || (!openLines.isEmpty() && name().matches("(?i).*(only.*reconf|reconf.*only).*"));
    return byName
        || (!claims.isEmpty()
            && (doubts.isEmpty() || !reading.isOnFeeder())
            && new RoundingTrial(problem, settings, claims).failedClaims().isEmpty());
  }
}
