package org.varlab.internal.relaxation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.varlab.internal.relaxation.SemidefiniteRelaxation.Cut;

/**
 * Branch and bound on the taps' ranges. Every setting lies in one of the parts, so the least of the
 * parts' bounds is a bound, whenever the splitting stops.
 */
final class TapSplitting {
  /** A tap to which the bound owes less than this share is not worth a split. */
  private static final double NEGLIGIBLE = 1e-6;

  private record Part(List<Span> ratios, double bound, Optional<Cut> cut) {}

  private TapSplitting() {}

  /** The tight bound, or a known one if higher. The weakest part is split while {@code goOn}. */
  static double lowerBound(Envelope envelope, double known, BooleanSupplier goOn) {
    PriorityQueue<Part> parts = new PriorityQueue<>(Comparator.comparingDouble(Part::bound));
    parts.add(solve(envelope, envelope.ratios(), known));
    while (parts.element().cut().isPresent() && goOn.getAsBoolean()) {
      Part weakest = parts.remove();
      Cut cut = weakest.cut().orElseThrow();
      Span whole = weakest.ratios().get(cut.branch());
      for (Span half :
          List.of(new Span(whole.lower(), cut.ratio()), new Span(cut.ratio(), whole.upper()))) {
        List<Span> ratios = new ArrayList<>(weakest.ratios());
        ratios.set(cut.branch(), half);
        parts.add(solve(envelope, ratios, weakest.bound()));
      }
    }
    return parts.element().bound();
  }

  private static Part solve(Envelope envelope, List<Span> ratios, double known) {
    SemidefiniteRelaxation relaxation = new SemidefiniteRelaxation(envelope, ratios);
    double bound = Math.max(known, relaxation.lowerBound());
    return new Part(
        ratios,
        bound,
        relaxation.cuts().stream()
            .filter(cut -> cut.worth() > NEGLIGIBLE * Math.abs(bound))
            .max(Comparator.comparingDouble(Cut::worth)));
  }
}
