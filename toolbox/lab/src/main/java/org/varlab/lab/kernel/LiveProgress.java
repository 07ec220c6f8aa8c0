package org.varlab.lab.kernel;

import java.util.Locale;
import org.varlab.lab.system.StatusLine;
import org.varlab.study.Progress;

/** Shows a study's progress under the running cell, or else on the terminal. */
public final class LiveProgress implements Progress {
  private final StatusLine terminal = new StatusLine();

  @Override
  public void update(Status status) {
    Frontend cell = Kernel.current().map(Kernel::frontend).orElse(null);
    if (cell == null) {
      terminal.show(status.last() ? "" : describe(status));
    } else if (!status.last()) {
      // The bar stays until the cell ends, so that the studies of one cell share it.
      cell.progress(describe(status), status.fraction());
    }
  }

  static String describe(Status status) {
    String text =
        String.format(
            Locale.ROOT,
            "%s: %d of %d runs, %.0f s",
            status.title(),
            status.runsDone(),
            status.runs(),
            status.seconds());
    if (status.seconds() < 2 || status.fraction() <= 0) {
      return text;
    }
    double left = status.seconds() * (1 - status.fraction()) / status.fraction();
    return text
        + (left < 120
            ? String.format(Locale.ROOT, ", about %.0f s left", left)
            : String.format(Locale.ROOT, ", about %.0f min left", left / 60));
  }
}
