package org.varlab.view;

import java.util.List;

/** Points in the space of several objectives, drawn in one style. */
record Cloud(String name, Style style, List<double[]> points) {
  double[] along(int objective) {
    return points.stream().mapToDouble(point -> point[objective]).toArray();
  }
}
