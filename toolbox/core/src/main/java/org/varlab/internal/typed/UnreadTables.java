package org.varlab.internal.typed;

import java.util.List;
import java.util.function.Supplier;

/** The cause of a refusal of typed tables, which holds all that was found in them. */
public final class UnreadTables extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Supplier<List<FoundTable>> tables;
  private final transient List<String> notes;

  UnreadTables(Supplier<List<FoundTable>> tables, List<String> notes) {
    super("The tables make no network.", null, false, false);
    this.tables = tables;
    this.notes = notes;
  }

  public List<FoundTable> tables() {
    return tables.get();
  }

  /** The bases, keys and notes that the tables need beside them. */
  public List<String> notes() {
    return notes;
  }
}
