package org.varlab.internal.audit;

import java.util.List;
import org.varlab.internal.model.Model;
import org.varlab.problem.NetworkProblem;

/** Points a problem at one objective. */
public final class Aim {
  private Aim() {}

  /** The problem with just this objective, in its own direction, whatever was maximised before. */
  public static NetworkProblem only(NetworkProblem problem, String objective) {
    String name = Model.of(problem).criteria().directed(List.of(objective))[0];
    // A negated name replaces every objective, and the plain name then replaces that one.
    return (name.startsWith("-") ? problem : problem.minimize("-" + name)).minimize(name);
  }
}
