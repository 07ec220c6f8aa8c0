package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.internal.Maximised;
import org.varlab.internal.audit.Role.Use;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.sheet.Unit;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import tech.tablesaw.api.Table;

/** How an audit is shown: the reading of its table first, and then what follows from it. */
public record ReplayTables(Hearing hearing) {
  /** Its tables and sentences, in order. */
  public List<?> parts() {
    List<Object> parts = new ArrayList<>();
    hearing.reading.map(this::howRead).ifPresent(parts::add);
    parts.addAll(hearing.notes);
    if (isOfPlans()) {
      parts.add(plans());
    }
    parts.add(verdicts());
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Replay replay : hearing.replays) {
      byReason.computeIfAbsent(hearing.reason(replay), any -> new ArrayList<>()).add(replay.name());
    }
    byReason.forEach((reason, names) -> parts.add(Listing.list(names) + ": " + reason));
    if (hearing.replays.stream()
        .anyMatch(
            replay ->
                hearing.judgement(replay).fails() && !replay.solution().violations().isEmpty())) {
      parts.add(violations(hearing.replays));
    }
    Table distances = distances();
    if ((distances.containsColumn("best known") || distances.containsColumn("lower bound"))
        && !distances.isEmpty()) {
      parts.add(distances);
    }
    hearing.reading.ifPresent(
        reading -> {
          List<Line> aside =
              reading.roles().stream()
                  .filter(role -> role.use() == Use.SHOWN || role.use() == Use.UNKNOWN)
                  .map(Role::line)
                  .toList();
          if (!aside.isEmpty()) {
            parts.add(shown(reading, aside));
          }
          parts.add(
              "Each verdict is a fact about "
                  + hearing.problem.name()
                  + " as stated here. The paper's own set-up may differ.");
        });
    return parts;
  }

  /** A row for each stretch of lines that are read alike. */
  private Table howRead(Reading reading) {
    Rows rows = Rows.of("How " + hearing.source + " was read", "printed", "read as", "unit");
    List<Role> roles = reading.roles();
    for (int from = 0, k = 1; k <= roles.size(); k++) {
      Role first = roles.get(from);
      if (k == roles.size()
          || !meaning(roles.get(k)).equals(meaning(first))
          || roles.get(k).unit() != first.unit()
          || first.use() != Use.CONTROL) {
        List<String> names = roles.subList(from, k).stream().map(Role::name).toList();
        String printed =
            first.line().text()
                + (k - from == 1
                    ? ""
                    : (k - from == 2 ? ", " : " … ") + roles.get(k - 1).line().text());
        rows.row(
            printed.isEmpty() ? first.line().place() : printed,
            meaning(first) + (first.use() == Use.CONTROL ? " " + Listing.list(names) : ""),
            first.unit().toString());
        from = k;
      }
    }
    return rows.table();
  }

  private String meaning(Role role) {
    Kind kind =
        hearing.problem instanceof Dispatch || role.use() != Use.CONTROL
            ? role.line().kind()
            : Kind.ODD_CONTROL;
    String why = role.name().isEmpty() ? "" : ": " + role.name();
    return switch (role.use()) {
      case CONTROL ->
          switch (kind) {
            case VOLTAGE -> "voltage";
            case TAP -> "tap";
            case SHUNT -> "shunt";
            case GENERATION -> "output";
            default -> "control";
          };
      case PLAN ->
          switch (kind) {
            case SITES -> "sites";
            case OPEN_LINES -> "open lines";
            case POWER_FACTOR -> "power factors";
            case TAP, ODD_CONTROL, UNKNOWN -> "regulators";
            default -> role.unit().isReactive() ? "sizes, as constant reactive power" : "sizes";
          };
      case CLAIM -> "claimed " + Claim.words(role.name());
      case OWN_CLAIM -> "claim of the objective that a solution's name gives, or that it fits";
      case SHOWN -> "shown, not judged" + why;
      case UNKNOWN -> "not understood, not judged";
      case UNPLACED -> "CANNOT BE PLACED" + why;
    };
  }

  private boolean isOfPlans() {
    return hearing.problem instanceof Dispatch
        && hearing.replays.stream().anyMatch(replay -> replay.isPlan);
  }

  private Table plans() {
    Rows rows =
        Rows.of(
            "The plans as read",
            "solution",
            "open lines",
            "generators (bus: MW)",
            "their reactive power (bus: Mvar)",
            "banks (bus: Mvar)");
    for (Replay replay : hearing.replays) {
      rows.row(
          replay.name(),
          String.join(" ", replay.openLines.stream().map(String::valueOf).toList()),
          devices(replay, PrintedPlan.ACTIVE),
          devices(replay, PrintedPlan.REACTIVE),
          devices(replay, PrintedPlan.BANK));
    }
    return rows.withoutEmptyColumns();
  }

  private static String devices(Replay replay, String prefix) {
    return String.join(
        ", ",
        replay.settings.entrySet().stream()
            .filter(setting -> setting.getKey().startsWith(prefix))
            .map(
                setting ->
                    PrintedPlan.busOf(setting.getKey())
                        + ": "
                        + Digits.of(setting.getValue().value()))
            .toList());
  }

  /** Each claim beside what the controls give, in the unit that the table prints. */
  private Table verdicts() {
    Map<String, Claim> kinds = new LinkedHashMap<>();
    hearing.replays.forEach(
        replay -> replay.claims.forEach(claim -> kinds.putIfAbsent(claim.name(), claim)));
    kinds.putIfAbsent("loss", new Claim("loss", new PrintedNumber(0, 0, Unit.NONE), "MW", 1));
    List<String> header =
        new ArrayList<>(List.of("solution", "holds under another set-up", "verdict"));
    for (Claim kind : kinds.values()) {
      String heading =
          Words.withUnit(kind.isSlackOutput() ? kind.name() : kind.words(), kind.printedIn());
      header.addAll(List.of("claimed " + heading, "actual " + heading));
    }
    Rows rows =
        new Rows(header).title("Audit of " + hearing.source + " on " + hearing.problem.name());
    for (Replay replay : hearing.replays) {
      Judgement judgement = hearing.judgement(replay);
      Variants.Found other = hearing.variants(replay);
      String holds =
          other.usual().isEmpty()
              ? ""
              : other.problem().isEmpty() ? "yes" : "yes: " + other.problem();
      List<Object> row = new ArrayList<>(List.of(replay.name(), holds, judgement.shown()));
      RoundingTrial trial =
          replay.faults().isEmpty() && replay.lacking.isEmpty()
              ? new RoundingTrial(replay.problem(), replay.settings, List.copyOf(kinds.values()))
              : null;
      for (Claim kind : kinds.values()) {
        row.add(
            !replay.doubts.isEmpty()
                ? Double.NaN
                : replay.claimed().getOrDefault(kind.name(), Double.NaN) / kind.factor());
        row.add(trial != null ? trial.actual(kind) / kind.factor() : Double.NaN);
      }
      rows.add(row);
    }
    return rows.withoutEmptyColumns();
  }

  /** A solution that breaks a limit may well lie below either. */
  private Table distances() {
    Rows rows =
        Rows.of(
            isOfPlans()
                ? "Beside the best known plan with as many devices"
                : "Beside the best known and the proven lower bound",
            "solution",
            "objective",
            "actual",
            "best known",
            "above it (%)",
            "lower bound",
            "above the bound (%)",
            "note");
    for (Replay replay : hearing.replays) {
      if (hearing.judgement(replay).isJudged()) {
        String aim = replay.aim;
        String shown = Maximised.shown(aim, replay.solution().objectives());
        double actual = replay.solution().objective(shown);
        double best =
            Maximised.sign(aim, replay.solution().objectives())
                * hearing.yardsticks.bestKnown(replay, aim);
        double floor = hearing.yardsticks.floor(replay, aim);
        rows.row(
            replay.name(),
            Words.withUnit(shown, replay.solution().unit(shown))
                + (shown.equals(aim) ? "" : ", maximised"),
            actual,
            best,
            percentAbove(actual, best),
            Double.isFinite(floor) ? floor : Double.NaN,
            percentAbove(actual, floor),
            replay.keepsLimits() ? "" : "breaks limits");
      }
    }
    return rows.withoutEmptyColumns();
  }

  private static double percentAbove(double value, double mark) {
    return mark > 0 ? Math.rint(1e4 * (value - mark) / mark) / 100 + 0.0 : Double.NaN;
  }

  private Table shown(Reading reading, List<Line> lines) {
    List<String> header = new ArrayList<>(List.of("solution"));
    lines.forEach(line -> header.add(line.text()));
    Rows rows = new Rows(header).title("Shown as printed, and not judged");
    for (var solution : reading.table().solutions()) {
      List<String> row = new ArrayList<>(List.of(solution.name()));
      lines.forEach(line -> row.add(solution.textIn(line)));
      rows.add(row);
    }
    return rows.table();
  }

  public static Table violations(List<Replay> replays) {
    Rows table =
        Rows.of("Broken limits", "solution", "limit", "value", "bound", "beyond by", "unit");
    for (Replay replay : replays) {
      Solution solution = replay.solution();
      for (Violation v : solution.violations()) {
        table.row(
            replay.name(), v.limit(), v.value(), v.bound(), v.amount(), solution.unit(v.limit()));
      }
    }
    return table.table();
  }
}
