package org.varlab.internal.tables;

import java.util.List;
import java.util.Map;

/** What labels and tables read of a solution. */
public interface Tabulated {
  /** What they read of a broken limit. */
  interface Breach {
    String limit();

    double value();

    double bound();

    double amount();
  }

  Map<String, Double> controls();

  Map<String, Double> objectives();

  List<? extends Breach> violations();

  Map<String, String> units();

  String unit(String name);

  boolean isFeasible();

  boolean isFailed();
}
