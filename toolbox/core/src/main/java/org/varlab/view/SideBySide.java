package org.varlab.view;

import java.util.List;
import java.util.Map;
import org.varlab.Showable;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.SolutionColumns;
import org.varlab.internal.markup.SolutionColumns.Entry;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.io.ControlTable;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/**
 * Solutions in columns, as papers print them: objectives, the verdict, then the controls.
 * Immutable: each addition returns a copy.
 *
 * <pre>{@code
 * Tables.sideBySide().with("printed", table.column("DE loss")).with("found here", study.best())
 * }</pre>
 */
public final class SideBySide implements Showable {
  private final String title;
  private final List<Entry> entries;
  private final boolean showsControls;

  private SideBySide(String title, List<Entry> entries, boolean showsControls) {
    this.title = title;
    this.entries = entries;
    this.showsControls = showsControls;
  }

  static SideBySide empty() {
    return new SideBySide("", List.of(), true);
  }

  /** A copy with this caption. */
  public SideBySide title(String title) {
    return new SideBySide(title, entries, showsControls);
  }

  /** Adds an evaluated solution. */
  public SideBySide with(String name, Solution solution) {
    return with(SolutionTables.column(name, solution));
  }

  /** Adds a solution as it was printed, with the objectives claimed for it and no verdict. */
  public SideBySide with(String name, ControlTable.Column printed) {
    return with(new Entry(name, printed.claims(), printed.controls(), Map.of(), null));
  }

  /** A copy with the objectives and verdicts alone. */
  public SideBySide withoutControls() {
    return new SideBySide(title, entries, false);
  }

  /**
   * The table, whose cells are text with the digits shown. For numbers see {@link Tables#front}.
   */
  public Table table() {
    return new SolutionColumns(title, entries, showsControls).table();
  }

  @Override
  public List<?> shownAs() {
    return List.of(table());
  }

  @Override
  public String toString() {
    return Views.text(table());
  }

  private SideBySide with(Entry entry) {
    return new SideBySide(title, Lists.plus(entries, entry), showsControls);
  }
}
