package org.varlab.lab.cli;

import java.util.List;
import org.varlab.BadInputException;

/** An option's value made of parts, such as {@code loss:4.8:0.7} or {@code 0.5,0.5}. */
final class Fields {
  private final List<String> parts;
  private final String refusal;

  Fields(String option, String value, int count, String expected) {
    parts = List.of(value.split("[:,]", -1));
    refusal = option + " takes " + expected + ", not \"" + value + "\".";
    if (parts.size() != count) {
      throw new BadInputException(refusal);
    }
  }

  String text(int index) {
    return parts.get(index).strip();
  }

  double number(int index) {
    if (!text(index).matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      throw new BadInputException(refusal);
    }
    return Double.parseDouble(text(index));
  }

  int wholeNumber(int index) {
    if (!text(index).matches("\\d{1,9}")) {
      throw new BadInputException(refusal);
    }
    return Integer.parseInt(text(index));
  }
}
