package org.varlab.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.varlab.BadInputException;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.engine.HoldingSvc;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.Objective;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Problem;

/**
 * All that states a network problem, as data. A part that every problem has is a component here,
 * and a part of one kind of problem is a component of its {@link Details}.
 *
 * @param definition the problem's own, by which a rebuilt problem is checked
 * @param searched the definition of what was searched, if that was a weighting of the problem
 * @param objectives those that are minimised
 * @param ownCode the parts that are a user's code and so cannot be rebuilt, each in words
 */
public record SetUp(
    String definition,
    String searched,
    List<String> objectives,
    List<String> ownCode,
    Details problem,
    List<Scenario> scenarios,
    Network network) {
  /** What a problem's options change in its network. */
  private static final Set<String> SET_BY_OPTIONS =
      Set.of("name", "type", "vm", "vaDeg", "vmMin", "vmMax", "loadModel");

  /** The set-up of a network problem or economic dispatch, also in a wrapper; else no entries. */
  public static Map<String, Object> treeOf(Problem searched) {
    return searched
        .structure(NetworkProblem.class)
        .map(problem -> DataTree.of(of(problem, searched.definition())))
        .or(() -> EconomicSetUp.of(searched).map(DataTree::of))
        .orElse(Map.of());
  }

  /** A tree of any problem that was read as text, with its numbers and lists restored. */
  public static Map<String, Object> typed(Map<?, ?> tree) {
    return EconomicSetUp.read(tree).map(DataTree::of).orElseGet(() -> DataTree.of(read(tree)));
  }

  /** Reads a tree that has entries. */
  public static SetUp read(Map<?, ?> tree) {
    if (EconomicSetUp.read(tree).isPresent()) {
      throw new BadInputException(
          "This result is of an economic dispatch, which has no network. The command audit takes it, and so does EconomicAudit.of(study).");
    }
    return DataTree.read(tree, SetUp.class);
  }

  /** The problem, without the user's own code. */
  public NetworkProblem rebuilt() {
    NetworkProblem made = problem.on(network);
    made =
        scenarios.isEmpty() || scenarios.equals(made.scenarios())
            ? made
            : made.withScenarios(scenarios);
    Criteria<?> criteria = Model.of(made).criteria();
    String[] known =
        objectives.stream()
            .filter(
                name ->
                    criteria.offers(name.replaceFirst("^-", ""))
                        || (name.endsWith(Objective.TOTAL_COST)
                            && problem instanceof Details.PlanDetails plan
                            && plan.energyPrice() > 0))
            .toArray(String[]::new);
    return known.length == 0 ? made : made.minimize(known);
  }

  /** The first way in which another network is not this one, beyond what options set. */
  public Optional<String> differenceFrom(Network other) {
    boolean switches = problem instanceof Details.PlanDetails plan && plan.reconfigured();
    Function<Network, Object> tree =
        each ->
            DataTree.of(
                (Record)
                    StandIn.of(
                        each.withBranches(
                            line -> line.withInService(switches || line.inService()))));
    return difference("", tree.apply(network), tree.apply(HoldingSvc.addedAsIn(network, other)));
  }

  private static Optional<String> difference(String path, Object own, Object other) {
    Map<String, Object> here = DataTree.entries(own);
    Map<String, Object> there = DataTree.entries(other);
    if (DataTree.isLeaf(own) ? !own.equals(other) : here.size() != there.size()) {
      return Optional.of(
          DataTree.isLeaf(own)
              ? "%s is %s in the result, and %s here".formatted(path, own, other)
              : "%s has %s entries in the result, and %s here"
                  .formatted(path, here.size(), there.size()));
    }
    return here.keySet().stream()
        .filter(key -> !SET_BY_OPTIONS.contains(key))
        .flatMap(
            key ->
                difference(
                    path.isEmpty() ? key : path + "/" + key,
                    here.getOrDefault(key, ""),
                    there.getOrDefault(key, ""))
                    .stream())
        .findFirst();
  }

  private static SetUp of(NetworkProblem problem, String searched) {
    List<String> ownCode = new ArrayList<>();
    Model.of(problem)
        .criteria()
        .constraints()
        .forEach(name -> ownCode.add("the constraint \"" + name + "\""));
    problem.scenarios().stream()
        .filter(Scenario::isCustom)
        .forEach(own -> ownCode.add("the scenario \"" + own.name() + "\""));
    Details details = Details.of(problem, ownCode);
    return new SetUp(
        problem.definition(),
        searched.equals(problem.definition()) ? "" : searched,
        problem.objectives(),
        ownCode,
        details,
        problem.scenarios().stream().filter(own -> !own.isCustom()).toList(),
        problem.network());
  }
}
