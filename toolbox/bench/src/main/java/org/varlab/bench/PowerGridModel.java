package org.varlab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.Objectives;
import org.varlab.problem.PeriodFlows;
import org.varlab.search.Solution;

/**
 * Times power-grid-model's batch flow on the plans of {@link PlanBench}, in the Python that {@code
 * VARLAB_PYTHON} names.
 */
final class PowerGridModel {
  /** The faster of its methods, and what a plan costs with it. */
  record Timing(String method, double micros) {}

  private PowerGridModel() {}

  static Timing time(String name) {
    FeederPlan plan = PlanBench.problem(name);
    return time(
        plan.network(),
        PlanBench.points(plan).stream()
            .map(plan::solution)
            .map(solution -> json(plan, solution, solution.objective(Objectives.LOSS), 1, 1))
            .toList());
  }

  /** The same for one plan in each of its periods. */
  static Timing time(FeederPlan plan, Solution solution) {
    return time(
        plan.network(),
        PeriodFlows.of(plan, solution).periods().stream()
            .map(
                flow ->
                    json(
                        plan,
                        solution,
                        flow.lossMw(),
                        flow.period().loadFactor(),
                        flow.period().profile("solar")))
            .toList());
  }

  private static Timing time(Network feeder, List<String> plans) {
    String python = System.getenv().getOrDefault("VARLAB_PYTHON", "python3");
    try (InputStream script =
        PowerGridModel.class.getResourceAsStream("power_grid_model_peer.py")) {
      String code = new String(Objects.requireNonNull(script).readAllBytes(), UTF_8);
      Process peer =
          new ProcessBuilder(python, "-c", code)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (Writer input = peer.outputWriter(UTF_8)) {
        input.write(json(feeder, plans));
      }
      String[] answer =
          new String(peer.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
      if (peer.waitFor() != 0) {
        throw new IOException(python + " ended with an error");
      }
      Agreement.check("The worst plan's loss", 0, Double.parseDouble(answer[2]), 1e-6);
      return new Timing(answer[0], Double.parseDouble(answer[1]));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Set VARLAB_PYTHON to a Python that has power-grid-model; see docs/performance.md.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The benchmark was interrupted.");
    }
  }

  /** Lists of numbers print as JSON. The feeder has no shunts, charging or transformers. */
  private static String json(Network feeder, List<String> plans) {
    return "{\"base\": %s, \"sources\": %s, \"buses\": %s, \"lines\": %s, \"plans\": %s}"
        .formatted(
            feeder.baseMva(),
            feeder.generators().stream()
                .filter(unit -> feeder.roleOf(unit.bus()) == Bus.Type.SLACK)
                .map(unit -> List.of(unit.bus(), unit.vm()))
                .toList(),
            feeder.buses().stream().map(b -> List.of(b.id(), b.loadMw(), b.loadMvar())).toList(),
            feeder.branches().stream()
                .map(b -> List.of(b.from(), b.to(), b.rPu(), b.xPu(), b.inService() ? 1 : 0))
                .toList(),
            plans);
  }

  private static String json(
      FeederPlan plan, Solution solution, double lossMw, double load, double share) {
    return "{\"loss\": %s, \"load\": %s, \"open\": %s, \"generators\": %s}"
        .formatted(
            lossMw,
            load,
            plan.openLines(solution),
            plan.generators(solution).entrySet().stream()
                .map(unit -> List.of(unit.getKey(), share * unit.getValue()))
                .toList());
  }
}
