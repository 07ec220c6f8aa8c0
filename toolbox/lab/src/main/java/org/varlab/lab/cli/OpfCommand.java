package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.dc.DcOptimum;
import org.varlab.exact.Gradient;
import org.varlab.exact.Optimum;
import org.varlab.flow.Control;
import org.varlab.flow.FlowResult;
import org.varlab.flow.GeneratorOutput;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Generation;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.study.Study;
import org.varlab.view.Tables;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    description = "Optimal power flow: set generation and voltages for the least cost.")
final class OpfCommand extends SearchCommand {
  @Parameters(paramLabel = "PROBLEM", description = "ieee30-opf, or any case with costs.")
  String name = "";

  @Mixin DispatchOptions options;
  @Mixin DcReport dc;

  @Option(
      names = "--secure",
      description = "With --dc, limits also hold after the outage of any one branch.")
  boolean secure;

  @Option(
      names = "--free",
      paramLabel = "KIND",
      split = ",",
      description = "Also move a case's taps, its shunts, or both: taps,shunts.")
  List<String> free = new ArrayList<>();

  /** Each gradient run's optimum, which knows the prices that its solution does not. */
  private final List<Optimum> optima = new CopyOnWriteArrayList<>();

  @Override
  public Integer call() {
    if (dc.isAskedOf(this)) {
      if (!Benchmarks.allNames().contains(name)) {
        return dc.optimum(this, network(name), DcOptimum::besideAc);
      }
      Dispatch ac = plainProblem(name);
      return dc.optimum(this, ac.network(), found -> found.besideAc(withFreeGeneration(ac)));
    }
    if (secure) {
      throw new BadInputException("--secure goes with --dc. For the AC model use --outages.");
    }
    Dispatch dispatch = options.applyTo(withFreeGeneration(problem(name)), err()::println);
    Problem problem = options.searched(dispatch);
    Optimizer chosen = method.choose(problem);
    // A listener cannot travel to a cluster's tasks.
    if (chosen instanceof Gradient exact && !cluster.slurm) {
      chosen = exact.onOptimum(optima::add);
    }
    Study study = study(problem, chosen);
    boolean priced = chosen instanceof Gradient && problem.objectives().size() == 1;
    if (priced && optima.isEmpty() && !study.feasibleRuns().isEmpty()) {
      // The runs were read from a folder, which keeps no multipliers.
      optima.add(Gradient.standard().solve(problem));
    }
    return report(
        study,
        run -> ResultJson.array(run.solutions(), solution -> json(dispatch, solution)),
        () -> answer(dispatch, study));
  }

  private Dispatch withFreeGeneration(Dispatch given) {
    List<Control.Kind> moved = free.stream().map(OpfCommand::kind).toList();
    if (DispatchParts.of(given).generation().isFree()) {
      return given;
    }
    refuseStepsOfWhatIsFixed(moved);
    boolean byCost = options.named().isEmpty() || options.named().contains(Objectives.COST);
    if (byCost) {
      Generation.FIXED.require(Objectives.COST, given.network());
    }
    String[] fixed =
        IntStream.range(0, given.variables().size())
            .filter(k -> given.actuators().get(k) instanceof Control c && isFixed(c.kind(), moved))
            .mapToObj(k -> given.variables().get(k).name())
            .toArray(String[]::new);
    Dispatch dispatch = given.withoutControls(fixed).withFreeGeneration();
    return byCost ? dispatch.minimize(Objectives.COST) : dispatch;
  }

  private void refuseStepsOfWhatIsFixed(List<Control.Kind> moved) {
    if (options.tapStep != 0 && isFixed(Control.Kind.TAP, moved)) {
      throw new BadInputException("--tap-step needs --free taps, or the taps stay as filed.");
    }
    if (options.shuntStep != 0 && isFixed(Control.Kind.SHUNT, moved)) {
      throw new BadInputException("--shunt-step needs --free shunts, or the shunts stay as filed.");
    }
  }

  private static boolean isFixed(Control.Kind kind, List<Control.Kind> moved) {
    return kind != Control.Kind.VOLTAGE && !moved.contains(kind);
  }

  private static Control.Kind kind(String word) {
    return switch (word.strip().toLowerCase(Locale.ROOT)) {
      case "taps" -> Control.Kind.TAP;
      case "shunts" -> Control.Kind.SHUNT;
      default ->
          throw new BadInputException("--free takes taps, shunts or both, not \"" + word + "\".");
    };
  }

  private List<?> answer(Dispatch dispatch, Study study) {
    List<Object> parts = new ArrayList<>(DispatchCommand.answer(study));
    if (study.objectives().size() == 1) {
      Scenario shown = DispatchParts.of(dispatch).shown();
      if (shown.isPeriod()) {
        parts.add(
            "The units' outputs are those of the period with the heaviest load, " + shown + ".");
      }
      parts.add(Tables.generators(dispatch.flow(study.best())));
      optimumAt(study.best())
          .ifPresent(
              optimum ->
                  parts.addAll(List.of(Tables.prices(optimum), Tables.bindingLimits(optimum))));
    }
    return parts;
  }

  private Optional<Optimum> optimumAt(Solution solution) {
    double[] point = solution.candidate().point();
    return optima.stream()
        .filter(optimum -> !optimum.prices().isEmpty())
        .filter(optimum -> Arrays.equals(optimum.solution().candidate().point(), point))
        .findFirst();
  }

  private JsonObject json(Dispatch dispatch, Solution solution) {
    FlowResult flow = dispatch.flow(solution.candidate().point());
    Map<Integer, Double> prices = optimumAt(solution).map(Optimum::prices).orElse(Map.of());
    List<GeneratorOutput> running =
        flow.generators().stream().filter(unit -> unit.generator().inService()).toList();
    JsonObject json = ResultJson.solution(solution);
    json.add("buses", ResultJson.array(flow.network().buses(), bus -> json(flow, bus, prices)));
    json.add("generators", ResultJson.array(running, OpfCommand::json));
    return json;
  }

  private static JsonObject json(FlowResult flow, Bus bus, Map<Integer, Double> prices) {
    JsonObject json = ResultJson.bus(flow, bus);
    json.add("price", ResultJson.number(prices.getOrDefault(bus.id(), Double.NaN)));
    return json;
  }

  private static JsonObject json(GeneratorOutput unit) {
    JsonObject json = new JsonObject();
    json.addProperty("bus", unit.generator().bus());
    json.add("pMw", ResultJson.number(unit.pMw()));
    json.add("qMvar", ResultJson.number(unit.qMvar()));
    return json;
  }
}
