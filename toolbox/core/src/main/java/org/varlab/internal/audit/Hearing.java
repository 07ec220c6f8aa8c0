package org.varlab.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The solutions of an audit, and what is found about each when first asked. */
public final class Hearing {
  public final Yardsticks yardsticks = new Yardsticks();
  private final Map<Replay, Judgement> judgements = new ConcurrentHashMap<>();
  private final Map<Replay, Variants.Found> variants = new ConcurrentHashMap<>();

  public Judgement judgement(Replay replay) {
    return judgements.computeIfAbsent(replay, any -> Judgement.of(replay, yardsticks));
  }

  /** Other set-ups are tried only where a claim or a limit does not hold. */
  public Variants.Found variants(Replay replay) {
    return judgement(replay).fails()
        ? variants.computeIfAbsent(replay, Variants::of)
        : new Variants.Found(0, List.of(), List.of());
  }
}
