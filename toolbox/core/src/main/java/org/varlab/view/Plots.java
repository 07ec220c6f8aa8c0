package org.varlab.view;

import java.util.List;

/** VarLab's figures. Each shows inline when it ends a cell. */
public final class Plots {
  private Plots() {}

  /** Empty axes, to which lines and points are added. Give each title its unit. */
  public static XyPlot xy(String xTitle, String yTitle) {
    return XyPlot.of(xTitle, yTitle);
  }

  /** Several figures as one, in rows of {@code columns}. */
  public static Figure panels(int columns, Figure... figures) {
    return Figure.panels("", columns, Legend.NONE, List.of(figures));
  }
}
