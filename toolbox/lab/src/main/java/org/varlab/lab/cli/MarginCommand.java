package org.varlab.lab.cli;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.PvCurve;
import org.varlab.flow.QvCurve;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.model.Scenarios;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;

@CommandLine.Command(
    description = "Find the loading margin of a network, or of each solution in a table.")
final class MarginCommand extends SolutionsCommand {
  private record Curves(String name, PvCurve pv, List<QvCurve> qv) {}

  @Option(names = "--q-limits", description = "Hold generators within their reactive limits.")
  boolean reactiveLimits;

  @Option(
      names = "--qv",
      paramLabel = "BUS",
      split = ",",
      description = "Also draw up the QV curves of these load buses.")
  List<Integer> qvBuses = new ArrayList<>();

  @Option(
      names = "--curve",
      description = "Also print the points of the curves, as the JSON always does.")
  boolean points;

  @Mixin SvcOptions svcs = new SvcOptions();

  @Override
  public Integer call() {
    if (voltageLimits != null) {
      err()
          .println(
              "A loading margin takes no account of voltage limits, so --voltage-limits has no effect on it.");
    }
    return table == null && ResultFile.read(Path.of(name), notice -> {}).isEmpty()
        ? ofNetwork()
        : ofSolutions();
  }

  private int ofNetwork() {
    Network network =
        Benchmarks.allNames().contains(name) ? problem(name).network() : network(name);
    Optional<Curves> found = curves(network.name(), network);
    found.ifPresent(curves -> print(() -> json(curves), () -> parts(curves)));
    return found.isPresent() ? OK : FAILED;
  }

  private int ofSolutions() {
    Hearing hearing = hearing();
    hearing.notes.forEach(err()::println);
    List<Curves> all = new ArrayList<>();
    List<Replay> whole = whole(hearing, "has no margin");
    whole.stream()
        .map(replay -> loadOf(replay.problem()))
        .filter(note -> !note.isEmpty())
        .distinct()
        .forEach(err()::println);
    for (Replay replay : whole) {
      curves(replay.name(), replay.problem().apply(replay.solution())).ifPresent(all::add);
    }
    Rows rows =
        Rows.of(
            "Loading margins",
            "solution",
            "load factor",
            "has a nose",
            "lowest bus",
            "its voltage (p.u.)");
    List<Object> parts = new ArrayList<>();
    JsonObject json = new JsonObject();
    for (Curves each : all) {
      int bus = each.pv.lowestBus();
      rows.row(
          each.name,
          each.pv.loadFactor(),
          each.pv.hasNose(),
          ElementNames.numberedBus(each.pv.network(), bus),
          each.pv.noseVm(bus));
      if (points || !qvBuses.isEmpty()) {
        parts.add("Solution: " + each.name);
        parts.addAll(parts(each));
      }
    }
    json.add("solutions", ResultJson.array(all, MarginCommand::json));
    print(() -> json, () -> Lists.plus(parts, rows.table()));
    return all.size() == whole.size() ? OK : FAILED;
  }

  /** Says which load the curves start from, where a problem has others than the network's own. */
  private static String loadOf(NetworkProblem problem) {
    List<Scenario> scenarios = problem.scenarios();
    if (scenarios.stream().allMatch(each -> each.withWeight(1).equals(Scenario.base()))) {
      return "";
    }
    if (problem instanceof Dispatch && !Scenarios.arePeriods(scenarios)) {
      return "The margin is that of the network at its own load, and not of the problem's scenarios.";
    }
    Scenario heaviest = scenarios.get(Scenarios.heaviest(scenarios));
    return "The margin is a factor on the problem's heaviest load: that of \"%s\", which is %s times the network's own."
        .formatted(heaviest.name(), heaviest.loadFactor());
  }

  /** Empty, with a message, if there is no flow to start from. */
  private Optional<Curves> curves(String title, Network network) {
    PowerFlow plain = svcs.addedTo(PowerFlow.of(network));
    PowerFlow flow = reactiveLimits ? plain.reactiveLimits() : plain;
    FlowResult base = flow.solve();
    if (!base.converged() && !flow.coldStart().solve().converged()) {
      err()
          .println(
              title
                  + " has no loading margin, since it has no power flow at its own load. "
                  + FlagNames.in(base.message()));
      return Optional.empty();
    }
    return Optional.of(
        new Curves(title, flow.pvCurve(), qvBuses.stream().map(flow::qvCurve).toList()));
  }

  private List<Object> parts(Curves curves) {
    List<Object> parts = new ArrayList<>(List.of(curves.pv));
    int bus = curves.pv.lowestBus();
    if (points) {
      parts.add(
          table(
              Rows.of("PV curve of bus " + bus, "load factor", "V (p.u.)"),
              curves.pv.loadFactors(),
              curves.pv.voltages(bus)));
    }
    for (QvCurve qv : curves.qv) {
      parts.add(qv);
      if (points) {
        parts.add(
            table(
                Rows.of("QV curve of bus " + qv.bus(), "V (p.u.)", "Q (Mvar)"),
                qv.voltages(),
                qv.mvar()));
      }
    }
    return parts;
  }

  private static Table table(Rows rows, double[] x, double[] y) {
    IntStream.range(0, x.length).forEach(k -> rows.row(x[k], y[k]));
    return rows.table();
  }

  private static JsonObject json(Curves curves) {
    PvCurve pv = curves.pv;
    JsonObject json = new JsonObject();
    json.addProperty("name", curves.name);
    json.addProperty("loadFactor", pv.loadFactor());
    json.addProperty("hasNose", pv.hasNose());
    json.addProperty("lowestBus", pv.lowestBus());
    json.add("curve", points("loadFactor", pv.loadFactors(), "vm", pv.voltages(pv.lowestBus())));
    json.add(
        "weakestBuses",
        ResultJson.array(pv.weakestBuses().stream().limit(10).toList(), JsonPrimitive::new));
    json.add("limitPoints", new Gson().toJsonTree(pv.limitPoints()));
    json.add("qvCurves", ResultJson.array(curves.qv, MarginCommand::json));
    return json;
  }

  private static JsonObject json(QvCurve qv) {
    JsonObject json = new JsonObject();
    json.addProperty("bus", qv.bus());
    json.addProperty("marginMvar", qv.marginMvar());
    json.add("curve", points("vm", qv.voltages(), "qMvar", qv.mvar()));
    return json;
  }

  private static JsonArray points(String xName, double[] x, String yName, double[] y) {
    return ResultJson.array(
        IntStream.range(0, x.length).boxed().toList(),
        k -> ResultJson.numbers(new TreeMap<>(Map.of(xName, x[k], yName, y[k]))));
  }
}
