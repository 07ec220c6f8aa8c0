package org.varlab.internal;

import java.util.concurrent.CancellationException;

/** Lets long work be stopped. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if the thread is interrupted, naming the work, as in "The search". */
  public static void check(String work) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(work + " was interrupted.");
    }
  }
}
