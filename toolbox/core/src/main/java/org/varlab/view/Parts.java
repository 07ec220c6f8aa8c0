package org.varlab.view;

import java.util.List;
import java.util.function.Function;
import org.knowm.xchart.internal.chartpart.Chart;
import org.varlab.BadInputException;
import org.varlab.decision.BestCompromise;
import org.varlab.decision.Goal;
import org.varlab.decision.Normalization;
import org.varlab.decision.PayoffTable;
import org.varlab.decision.Scalarized;
import org.varlab.decision.WeightIntervals;
import org.varlab.decision.WeightRegions;
import org.varlab.exact.LossBound;
import org.varlab.exact.Optimum;
import org.varlab.exact.ReferenceFront;
import org.varlab.flow.FlowResult;
import org.varlab.flow.RadialResult;
import org.varlab.grid.Network;
import org.varlab.io.ControlTable;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Catalogue;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.study.Audit;
import org.varlab.study.Comparison;
import org.varlab.study.ComparisonPlan;
import org.varlab.study.Contest;
import org.varlab.study.RankTest;
import org.varlab.study.Study;
import org.varlab.study.StudyPlan;
import org.varlab.study.Sweep;
import org.varlab.study.SweepPlan;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Which tables, figures and sentences stand for each kind of result. */
final class Parts {
  /** The first rule that applies wins, so a special kind comes before its general one. */
  private static final List<Function<Object, List<?>>> RULES =
      List.of(
          one(View.class, view -> view),
          one(Figure.class, figure -> figure),
          one(Table.class, table -> table),
          one(TableBuilder.class, TableBuilder::table),
          one(SideBySide.class, SideBySide::table),
          Parts::ofLibraryType,
          list(View.class, views -> views),
          one(Network.class, FlowTables::summary),
          several(FlowResult.class, FlowTables::parts),
          one(ControlTable.class, SolutionTables::printed),
          one(ControlTable.Column.class, c -> SideBySide.empty().with(c.name(), c).table()),
          several(Scalarized.class, DecisionTables::parts),
          several(RadialResult.class, FeederTables::parts),
          several(Catalogue.class, FeederTables::parts),
          several(RegulatorPlacement.class, FeederTables::parts),
          several(CapacitorPlacement.class, FeederTables::parts),
          one(Problem.class, SolutionTables::variables),
          several(Solution.class, solution -> SolutionTables.parts("", solution)),
          list(Solution.class, solutions -> List.of(SolutionTables.brief("", solutions))),
          several(Run.class, SolutionTables::parts),
          one(Goal.class, goal -> DecisionTables.goals(List.of(goal))),
          list(Goal.class, goals -> List.of(DecisionTables.goals(goals))),
          one(Normalization.class, DecisionTables::normalization),
          one(PayoffTable.class, DecisionTables::payoff),
          several(BestCompromise.class, DecisionTables::parts),
          several(WeightIntervals.class, DecisionTables::parts),
          several(WeightRegions.class, DecisionTables::parts),
          several(Optimum.class, ExactTables::parts),
          several(ReferenceFront.class, ExactTables::parts),
          several(LossBound.class, ExactTables::parts),
          several(Sweep.class, SweepTables::parts),
          several(Study.class, StudyTables::parts),
          list(Study.class, studies -> List.of(StudyTables.summary(studies))),
          list(Run.class, runs -> List.of(StudyTables.runs("", runs))),
          several(Audit.class, AuditTables::parts),
          several(Comparison.class, ComparisonViews::parts),
          several(Contest.class, ComparisonViews::parts),
          several(RankTest.class, ComparisonViews::parts),
          one(StudyPlan.class, plan -> "A study that has not run yet: add .run()."),
          one(ComparisonPlan.class, plan -> "A comparison that has not run yet: add .run()."),
          one(
              SweepPlan.class,
              plan -> "A sweep that has no answers yet: add .run(method) or .over(solutions)."),
          one(
              Optimizer.class,
              method ->
                  "The method " + method.name() + ". Run it with Study.of(problem, method).run()."),
          RecordTables::parts);

  private Parts() {}

  /** Tables, figures, views and sentences; none for a value that is not a result. */
  static List<?> of(Object value) {
    for (Function<Object, List<?>> rule : RULES) {
      List<?> parts = rule.apply(value);
      if (!parts.isEmpty()) {
        return parts;
      }
    }
    return List.of();
  }

  static <T> T first(Class<T> kind, Object value, String advice) {
    for (Object part : of(value)) {
      if (kind.isInstance(part)) {
        return kind.cast(part);
      }
    }
    throw new BadInputException("This " + value.getClass().getSimpleName() + " has no " + advice);
  }

  private static List<?> ofLibraryType(Object value) {
    if (value instanceof Chart<?, ?> chart) {
      return List.of(new Figure("", chart.getWidth(), chart.getHeight(), chart::paint));
    }
    return value instanceof Column<?> column ? List.of(Table.create("", column)) : List.of();
  }

  private static <T> Function<Object, List<?>> one(Class<T> kind, Function<T, ?> part) {
    return several(kind, value -> List.of(part.apply(value)));
  }

  private static <T> Function<Object, List<?>> several(Class<T> kind, Function<T, List<?>> parts) {
    return value -> kind.isInstance(value) ? parts.apply(kind.cast(value)) : List.of();
  }

  private static <T> Function<Object, List<?>> list(
      Class<T> kind, Function<List<T>, List<?>> parts) {
    return value ->
        value instanceof List<?> list && !list.isEmpty() && list.stream().allMatch(kind::isInstance)
            ? parts.apply(list.stream().map(kind::cast).toList())
            : List.of();
  }
}
