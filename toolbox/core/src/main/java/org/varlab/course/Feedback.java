package org.varlab.course;

/**
 * The verdict on an answer. It never holds the right answer.
 *
 * @param isCorrect whether the answer passed
 * @param advice what is amiss, and a hint; empty if it passed
 */
public record Feedback(boolean isCorrect, String advice) {
  /** Starts with "Correct" or "Not yet". */
  @Override
  public String toString() {
    return isCorrect ? "Correct." : "Not yet. " + advice;
  }
}
