package org.varlab.internal.radial;

import java.util.List;
import org.varlab.flow.RadialResult;

/** What a solver hands to a {@link RadialResult}. The loss and every w are NaN if it diverged. */
@SuppressWarnings("ArrayRecordComponent")
public record SolvedTree(
    FeederTree tree, double[] w, double lossMw, int iterations, List<RadialResult.Tap> taps) {}
