package org.varlab.search;

import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.FrozenMap;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.internal.tables.Tabulated;

/**
 * An evaluated point, as a reader sees it: everything by name. What has no value, after a flow has
 * diverged, is NaN.
 *
 * @param candidate the point, the objectives that were minimised and the total violation
 * @param controls the settings, in the problem's order
 * @param objectives every figure that the problem reports, minimised or not
 * @param violations the limits that it breaks
 * @param units the units of those controls, objectives and limits that have one
 */
public record Solution(
    Candidate candidate,
    Map<String, Double> controls,
    Map<String, Double> objectives,
    List<Violation> violations,
    Map<String, String> units)
    implements Showable, Tabulated {

  /** Keeps unmodifiable copies. */
  public Solution {
    controls = FrozenMap.copyOf(controls);
    objectives = FrozenMap.copyOf(objectives);
    violations = List.copyOf(violations);
    units = Map.copyOf(units);
  }

  /** Whether it could be evaluated and breaks no limit. */
  @Override
  public boolean isFeasible() {
    return candidate.isFeasible();
  }

  /**
   * Whether it could not be evaluated, as when its power flow diverges.
   *
   * @since 1.2.0
   */
  @Override
  public boolean isFailed() {
    return candidate.isFailed();
  }

  /**
   * One control's value.
   *
   * @throws BadInputException if it has none of this name
   */
  public double control(String name) {
    return find(controls, name, "control");
  }

  /**
   * One objective's value.
   *
   * @throws BadInputException if it has none of this name
   */
  public double objective(String name) {
    return find(objectives, name, "objective");
  }

  /** The unit of a control, objective or limit; empty if it has none. */
  @Override
  public String unit(String name) {
    return units.getOrDefault(name, "");
  }

  private static double find(Map<String, Double> values, String name, String kind) {
    Double value = values.get(name);
    if (value == null) {
      throw new BadInputException(
          "Unknown "
              + kind
              + " \""
              + name
              + "\". Choose from: "
              + String.join(", ", values.keySet())
              + ".");
    }
    return value;
  }

  @Override
  public List<?> shownAs() {
    return SolutionTables.parts("", this);
  }

  @Override
  public List<?> shownTogether(List<? extends Showable> all) {
    return List.of(SolutionTables.brief("", all.stream().map(Solution.class::cast).toList()));
  }
}
