package org.varlab.flow;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** How many candidates the batch solvers work on at once. */
final class Lanes {
  /** 1 without the vector module, or under {@code -Dvarlab.scalar=true}. */
  static final int COUNT =
      isAvailable() && !Boolean.getBoolean("varlab.scalar") ? Vectors.SPECIES.length() : 1;

  private Lanes() {}

  private static boolean isAvailable() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  /** Loaded only where the module is present. */
  static final class Vectors {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    private Vectors() {}
  }
}
