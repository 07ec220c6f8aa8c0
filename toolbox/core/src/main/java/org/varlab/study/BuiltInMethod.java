package org.varlab.study;

import java.util.List;
import java.util.function.Function;
import org.varlab.economic.ExactDispatch;
import org.varlab.exact.Gradient;
import org.varlab.internal.plan.PlanSearch;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.FeederPlan;
import org.varlab.search.BinaryGa;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.ElitistGa;
import org.varlab.search.Exhaustive;
import org.varlab.search.GreyWolf;
import org.varlab.search.Lshade;
import org.varlab.search.MethodProvider;
import org.varlab.search.Mode;
import org.varlab.search.Nsga2;
import org.varlab.search.Optimizer;
import org.varlab.search.ParetoLocalSearch;
import org.varlab.search.ParticleSwarm;
import org.varlab.search.PlacementGa;
import org.varlab.search.Problem;
import org.varlab.search.Spea2;
import org.varlab.search.SubsetProblem;

/** One of VarLab's own entries in the registry of methods. */
record BuiltInMethod(String name, Function<Problem, Optimizer> maker) implements MethodProvider {
  /** In the order in which help lists them. */
  static List<MethodProvider> all() {
    return List.of(
        new BuiltInMethod("de", problem -> DifferentialEvolution.basu()),
        new BuiltInMethod("mode", problem -> Mode.basu()),
        new BuiltInMethod("spea2", problem -> Spea2.basu()),
        new BuiltInMethod("spea2-standard", problem -> Spea2.standard()),
        new BuiltInMethod("ga", BuiltInMethod::papersGa),
        new BuiltInMethod("exhaustive", problem -> Exhaustive.standard()),
        new BuiltInMethod("nsga2", problem -> Nsga2.standard()),
        new BuiltInMethod("lshade", problem -> Lshade.standard()),
        new BuiltInMethod("pso", problem -> ParticleSwarm.standard()),
        new BuiltInMethod("gwo", problem -> GreyWolf.standard()),
        new BuiltInMethod("gradient", problem -> Gradient.standard()),
        new BuiltInMethod(
            "local-search",
            problem ->
                problem.structure(FeederPlan.class).isPresent()
                    ? PlanSearch.local()
                    : ParetoLocalSearch.standard()),
        new BuiltInMethod("feeder-search", problem -> PlanSearch.strongest()),
        new BuiltInMethod("exact", problem -> ExactDispatch.standard()));
  }

  @Override
  public Optimizer methodFor(Problem problem) {
    return maker.apply(problem);
  }

  /** The GA of the paper that poses this kind of problem. */
  private static Optimizer papersGa(Problem problem) {
    if (problem.structure(SubsetProblem.class).isPresent()) {
      return PlacementGa.mendoza();
    }
    return problem.structure(CapacitorPlacement.class).isPresent()
        ? ElitistGa.antunes()
        : BinaryGa.biswas();
  }
}
