package org.varlab.lab.system;

import java.io.PrintStream;

/** One line of a terminal that is overwritten as work goes on. In a log it prints nothing. */
public final class StatusLine {
  /** The property by which a child JVM, whose errors are piped, learns that someone watches. */
  static final String TERMINAL = "varlab.terminal";

  private static final int WIDTH = 78;

  private final PrintStream stream = System.err;
  private final boolean watched = onTerminal();

  static boolean onTerminal() {
    String told = System.getProperty(TERMINAL);
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal came after Java 17.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  /** Replaces the line. */
  public void show(String text) {
    if (watched) {
      stream.print((text + " ".repeat(WIDTH)).substring(0, WIDTH) + "\r");
      stream.flush();
    }
  }

  /** Leaves the line blank. */
  public void clear() {
    show("");
  }
}
