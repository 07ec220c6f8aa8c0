package org.varlab.study;

import java.util.ServiceLoader;

/**
 * Watches a running study. It is called a few times a second, and once at the end, on the thread
 * that started the study. Unless a study is given one, it takes the first that {@link
 * ServiceLoader} finds, which is how a notebook shows its progress bar.
 */
@FunctionalInterface
public interface Progress {
  /** Shows nothing but notices. */
  Progress NONE = status -> {};

  /**
   * How far a study has come.
   *
   * @param title the method and the problem
   * @param runsDone how many runs are finished, saved ones included
   * @param runs how many there are to do
   * @param fraction the share of the work done, from 0 to 1
   * @param seconds the time since the start
   * @param last whether the study has ended, be it by an error or an interrupt
   */
  record Status(
      String title, int runsDone, int runs, double fraction, double seconds, boolean last) {}

  /** Shows the present state. */
  void update(Status status);

  /** Tells of something that the user should know, such as a damaged file; on standard error. */
  default void notice(String message) {
    System.err.println(message);
  }
}
