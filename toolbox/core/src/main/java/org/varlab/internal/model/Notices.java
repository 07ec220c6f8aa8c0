package org.varlab.internal.model;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.markup.Words;

/**
 * Where a problem says that an input has no effect, or not the expected one.
 *
 * <p>A listener stays in this process, so a cluster's task writes to standard error.
 */
public final class Notices {
  public static final Notices STANDARD_ERROR = new Notices(null);

  private static final int MOST_NAMED = 8;

  private final transient @Nullable Consumer<String> listener;

  public Notices(@Nullable Consumer<String> listener) {
    this.listener = listener;
  }

  public void say(String message) {
    if (listener == null) {
      System.err.println(message);
    } else {
      listener.accept(message);
    }
  }

  /** Says something of these names, if there are any, between two pieces of text. */
  public void say(String before, List<String> names, String after) {

    if (!names.isEmpty()) {
      say(before + Words.few(names, MOST_NAMED) + after);
    }
  }
}
