package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.grid.Network;
import org.varlab.internal.audit.Role.Use;
import org.varlab.internal.model.Model;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.radial.Switching;
import org.varlab.internal.sheet.Unit;
import org.varlab.problem.Dispatch;
import org.varlab.problem.RegulatorPlacement;

/** One printed solution, on the problem as its table amends it. */
final class PrintedReplay extends Replay {
  private final Map<Label.Kind, Double> finestByKind = new EnumMap<>(Label.Kind.class);
  private final Reading reading;
  private final PrintedTable.Solution printed;

  PrintedReplay(Reading reading, @Nullable Amendments amendments, PrintedTable.Solution printed) {
    super(printed.name(), reading.stated());
    this.reading = reading;
    this.printed = printed;
    printed.cells().forEach(this::read);
    problem = amendments == null ? problem : amendments.problemFor(settings);
    isPlan = reading.table().isOfPlans();
    scaleLoad();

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
    cellsOf(Use.OWN_CLAIM).stream()
        .filter(cell -> !cell.figures().isEmpty() && faults().isEmpty())
        .forEach(this::addOwnClaim);
    keepOneOfEachClaim();
    aim = namedObjective().orElse(claimed().containsKey(Label.COST) ? Label.COST : Label.LOSS);
    isStart = printed.isBaseCase() || isAsFiled();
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
    for (Cell cell : cellsOf(Use.UNKNOWN)) {
      if (!cell.figures().isEmpty()) {
        unread.add(cell.line().quoted());
        if (cell.figures().get(0).unit().or(cell.line().label().unit()).isActive()) {
          unreadPowers.add(cell.line().quoted());
        }
      } else if (cell.plain().matches(".*\\d\\D+\\d.*")
          && (nothing || plan.stream().anyMatch(PrintedPlan::holdsSizes))
          && !gaps.isEmpty()) {
        doubts.add(
            cell.line().quoted() + " is not understood, and may hold what the solution lacks.");
      }
    }
  }

  /** The factor on the loads at which it is printed. */
  double load() {
    return Double.isNaN(printed.load()) ? 1 : printed.load();
  }

  private void scaleLoad() {
    if (Double.isNaN(printed.load())) {
      assumption =
          "The table names a load level without its size, and the network's own load was assumed. Give the level in the solution's name, as in \"50% load\".";
    } else if (load() != 1
        && problem.scenarios().stream()
            .anyMatch(
                scenario ->
                    !scenario
                        .apply(reading.stated().network())
                        .equals(reading.stated().network()))) {
      lacking.add(
          "It is printed at a load level of its own, and "
              + problem.name()
              + " has other levels or scenarios.");
    } else if (load() != 1) {
      problem = problem.withNotices(notice -> {}).withNetwork(own -> own.withLoadScaled(load()));
    }
  }

  private boolean isAsFiled() {
    if (!(problem instanceof Dispatch) || isPlan) {
      return settings.isEmpty()
          && (openLines.isEmpty()
              || openLines.equals(Switching.openLines(reading.stated().network())));
    }
    double[] start = problem.basePoint();
    return IntStream.range(0, start.length)
        .allMatch(
            k -> {
              PrintedNumber figure = settings.get(problem.variables().get(k).name());
              return figure == null || Math.abs(figure.value() - start[k]) <= figure.half();
            });
  }

  boolean hasPrintedRange(String control) {
    return reading.roles().stream()
        .anyMatch(role -> role.name().equals(control) && !role.line().range().isEmpty());
  }

  private void keepOneOfEachClaim() {
    Map<String, Claim> first = new LinkedHashMap<>();
    for (Claim claim : claims) {
      Claim other = first.putIfAbsent(claim.name(), claim);
      if (other != null && !other.agreesWith(claim)) {
        lacking.add(
            "Two rows could each be the claimed %s: one gives %s, and the other %s. Keep the one that is meant."
                .formatted(
                    claim.words(),
                    other.amount(other.figure().value()),
                    claim.amount(claim.figure().value())));
      }
    }
    claims.clear();
    claims.addAll(first.values());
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
      case CONTROL -> addControl(cell, role, factor);
      case CLAIM ->
          claims.add(
              new Claim(
                  role.name(),
                  figure.times(factor),
                  (ownUnit ? unit : role.unit()).toString(),
                  factor));

      default -> {}
    }
  }

  /** The least rounding among this solution's controls of one kind. */
  private double finestHalf(Label.Kind kind) {
    return cellsOf(Use.CONTROL).stream()
        .filter(other -> other.line().kind() == kind)
        .flatMap(other -> other.figures().stream())
        .mapToDouble(PrintedNumber::half)
        .min()
        .orElseThrow();
  }

  private void addControl(Cell cell, Role role, double factor) {
    PrintedNumber figure = cell.figures().get(0);
    PrintedNumber read = reading.scales().withZeros(cell.line(), figure);
    if (reading.scales().isMisprint(cell.line(), figure)) {
      doubts.add(
          "%s is printed as %s, which this network cannot have. It may be a misprint, or in another unit."
              .formatted(cell.line().quoted(), (cell.text() + " " + role.unit()).strip()));
    }
    if (!isRatio(role.name()) || figure.value() > 0) {
      settings.put(role.name(), read.times(factor));
    }
    double own = finestByKind.computeIfAbsent(cell.line().kind(), this::finestHalf);
    if (own > read.half() && settings.containsKey(role.name())) {
      coarser.put(role.name(), new PrintedNumber(figure.value(), own, Unit.NONE).times(factor));
    }
  }

  /**
   * A row such as "Objective function" claims what the solution's name gives, or what it alone
   * fits.
   */
  private void addOwnClaim(Cell cell) {
    PrintedNumber figure = cell.figures().get(0);
    if (claims.stream()
        .anyMatch(
            claim ->
                claim.agreesWith(new Claim(claim.name(), figure.times(claim.factor()), "", 1)))) {
      return;
    }
    RoundingTrial trial = new RoundingTrial(problem, settings, List.of());
    Optional<String> named = namedObjective();
    Unit printedUnit =
        figure
            .unit()
            .or(cell.line().label().unit())
            .or(named.isPresent() ? Label.of(name()).unit() : Unit.NONE);
    List<Claim> fitting = new ArrayList<>();
    for (String objective :
        named
            .map(List::of)
            .orElseGet(() -> List.copyOf(Model.of(problem).criteria().units().keySet()))) {
      Claim claim = new Claim(objective, figure, "", 1);
      if (objective.equals(Label.LOSS)) {
        Unit unit =
            printedUnit.isActive()
                ? printedUnit
                : reading
                    .scales()
                    .nearest(figure.value(), trial.actual(claim), printedUnit == Unit.PER_UNIT);
        double factor = unit.isActive() ? unit.factor() : problem.network().baseMva();
        claim = new Claim(objective, figure.times(factor), unit.toString(), factor);
      }
      if (named.isPresent() || trial.holds(claim)) {
        fitting.add(claim);
      }
    }
    if (fitting.size() == 1) {
      claims.add(fitting.get(0));
    } else if (!trial.diverges()) {
      lacking.add(
          "%s does not say which objective it is, and %s fits %s. Name the row, as in \"Loss (MW)\", or leave it out."
              .formatted(
                  cell.line().quoted(),
                  cell.text(),
                  fitting.isEmpty() ? "none that these controls give" : "several"));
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
      lines.doubts.stream().findFirst().ifPresent(doubts::add);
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
