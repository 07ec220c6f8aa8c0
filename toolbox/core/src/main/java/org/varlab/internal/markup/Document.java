package org.varlab.internal.markup;

import java.util.List;
import org.varlab.Showable;

/**
 * A document that stands alone. Every format keeps its sentences, and a network among its parts is
 * given in full.
 */
public record Document(String title, List<?> parts) implements Showable {
  @Override
  public List<?> shownAs() {
    return parts;
  }

  @Override
  public String toString() {
    return title;
  }
}
