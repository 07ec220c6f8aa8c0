package org.varlab.problem;

import java.util.List;
import java.util.function.Consumer;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Generation;
import org.varlab.internal.model.Notices;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.plan.FeederLanes;

/** What the placements of capacitors and of regulators both have, beside their own devices. */
record FeederSetUp(
    Network network, List<Scenario> scenarios, Criteria<FeederLanes> criteria, Notices notices) {
  FeederSetUp(Network network, Criteria<FeederLanes> criteria) {
    this(network, Scenarios.BASE_ONLY, criteria.asDefault(), Notices.STANDARD_ERROR);
  }

  FeederSetUp on(Network changed) {
    return new FeederSetUp(changed, scenarios, criteria, notices);
  }

  FeederSetUp over(List<Scenario> changed) {
    Scenarios.noteUnused(changed, List.of(), network.name(), notices);
    return new FeederSetUp(network, Scenarios.checked(changed, network), criteria, notices);
  }

  FeederSetUp with(Criteria<FeederLanes> changed) {
    return new FeederSetUp(network, scenarios, changed, notices);
  }

  FeederSetUp telling(Consumer<String> listener) {
    return new FeederSetUp(network, scenarios, criteria, new Notices(listener));
  }

  Scenario heaviest() {
    return scenarios.get(Scenarios.heaviest(scenarios));
  }

  String definition() {
    return criteria.definition() + Fingerprint.of(scenarios, network, Generation.FIXED);
  }
}
