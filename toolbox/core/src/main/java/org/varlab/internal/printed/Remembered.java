package org.varlab.internal.printed;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Keeps the answers to a question about a cell's text. A table is tried in several layouts, and
 * each asks again, through dozens of patterns.
 */
final class Remembered<T> {
  private static final int MOST = 20_000;
  private static final int LONGEST = 100;

  private final Map<String, T> answers = new ConcurrentHashMap<>();
  private final Function<String, T> question;

  Remembered(Function<String, T> question) {
    this.question = question;
  }

  T of(String text) {
    T answer = answers.get(text);
    if (answer == null) {
      answer = question.apply(text);
      if (answers.size() >= MOST) {
        answers.clear();
      }
      if (text.length() <= LONGEST) {
        answers.put(text, answer);
      }
    }
    return answer;
  }
}
