package org.varlab.lab.cli;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.varlab.flow.FlowResult;
import org.varlab.grid.Bus;
import org.varlab.problem.PeriodFlows;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import org.varlab.study.Study;

/** The JSON of each command. Scripts depend on it: keys may be added, but never changed. */
final class ResultJson {
  static final String SET_UP = "setUp";

  private ResultJson() {}

  static JsonObject flow(FlowResult flow) {
    JsonObject json = new JsonObject();
    json.addProperty("converged", flow.converged());
    json.addProperty("iterations", flow.iterations());
    json.add("lossMw", number(flow.lossMw()));
    json.add("buses", array(flow.network().buses(), bus -> bus(flow, bus)));
    return json;
  }

  static JsonObject flows(PeriodFlows flows) {
    JsonObject json = new JsonObject();
    json.addProperty("converged", flows.converged());
    json.add("lossMw", number(flows.lossMw()));
    json.add("energyLostMwh", number(flows.energyLostMwh()));
    flows.energyCost().ifPresent(cost -> json.add("energyCost", number(cost)));
    json.add(
        "periods",
        array(
            flows.periods(),
            flow -> {
              JsonObject period = new JsonObject();
              period.addProperty("name", flow.period().name());
              period.add("hours", number(flow.period().weight()));
              period.add("lossMw", number(flow.lossMw()));
              period.add("lowestVm", number(flow.lowestVm()));
              period.add("highestVm", number(flow.highestVm()));
              period.add("supplyMw", number(flow.supplyMw()));
              return period;
            }));
    return json;
  }

  /** A study, with each run's solutions as {@code solutions} lists them. */
  static JsonObject study(Study study, Function<Run, JsonArray> solutions) {
    JsonObject json = new JsonObject();
    json.add("seconds", number(study.seconds()));
    json.add("objectives", array(study.objectives(), JsonPrimitive::new));
    study.penalty().ifPresent(factor -> json.add("penalty", number(factor)));
    json.add("runs", array(study.runs(), run -> run(run, solutions.apply(run))));
    json.add(SET_UP, new Gson().toJsonTree(study.setUp()));
    return json;
  }

  static JsonObject solution(Solution solution) {
    JsonObject json = new JsonObject();
    json.add("controls", numbers(solution.controls()));
    json.add("objectives", numbers(solution.objectives()));
    json.addProperty("feasible", solution.isFeasible());
    json.add("violations", array(solution.violations(), ResultJson::violation));
    return json;
  }

  static <T> JsonArray array(List<T> items, Function<T, JsonElement> toJson) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(toJson.apply(item)));
    return array;
  }

  static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }

  static JsonObject bus(FlowResult flow, Bus bus) {
    JsonObject json = new JsonObject();
    json.addProperty("id", bus.id());
    json.add("vm", number(flow.vm(bus.id())));
    json.add("vaDeg", number(flow.vaDeg(bus.id())));
    return json;
  }

  static JsonObject run(Run run, JsonArray solutions) {
    JsonObject json = new JsonObject();
    json.addProperty("run", run.number());
    json.addProperty("evaluations", run.evaluations());
    json.add("solutions", solutions);
    json.add("notes", array(run.notes(), JsonPrimitive::new));
    return json;
  }

  static JsonObject violation(Violation violation) {
    JsonObject json = new JsonObject();
    json.addProperty("limit", violation.limit());
    json.add("value", number(violation.value()));
    json.add("bound", number(violation.bound()));
    return json;
  }

  static JsonObject numbers(Map<String, Double> values) {
    JsonObject json = new JsonObject();
    values.forEach((name, value) -> json.add(name, number(value)));
    return json;
  }
}
