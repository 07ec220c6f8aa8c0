package org.varlab.internal.typed;

import java.util.LinkedHashSet;
import java.util.Set;

/** What the reader assumed, which is told in one line, and what else the user should know. */
final class ReadingNotes {
  final WrittenNotes written;
  final Set<String> assumptions = new LinkedHashSet<>();
  final Set<String> warnings = new LinkedHashSet<>();

  ReadingNotes(WrittenNotes written) {
    this.written = written;
  }

  /** A clause that follows "assumed that". */
  void assume(String clause) {
    assumptions.add(clause);
  }

  void warn(String place, String sentence) {
    warnings.add(place + ": " + sentence);
  }
}
