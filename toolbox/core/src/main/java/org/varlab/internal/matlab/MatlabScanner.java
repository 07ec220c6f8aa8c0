package org.varlab.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.Interrupts;
import org.varlab.internal.sheet.Faults;

/** Walks through MATLAB text: blanks, comments, continued lines, names, numbers and strings. */
final class MatlabScanner {
  /** Functions that can change any variable, even from a statement that is passed over. */
  private static final Set<String> EVALUATORS = Set.of("eval", "evalc", "evalin", "assignin");

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final String text;
  private final int[] lineEnds;
  private int at;

  MatlabScanner(String text) {
    this.text = text;
    lineEnds = IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  int line() {
    int found = Arrays.binarySearch(lineEnds, at);
    return 1 + (found < 0 ? -found - 1 : found);
  }

  String between(int start, int end) {
    return text.substring(start, end);
  }

  /** The text of a line, counted from 1; empty if there is none. */
  String lineText(int line) {
    if (line < 1 || line > lineEnds.length + 1) {
      return "";
    }
    int start = line == 1 ? 0 : lineEnds[line - 2] + 1;
    int end = line > lineEnds.length ? text.length() : lineEnds[line - 1];
    return text.substring(start, Math.min(end, start + 1000));
  }

  /** The character this far ahead, or 0 beyond the end. */
  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  boolean isAfterBlank() {
    return at > 0 && (isBlank(text.charAt(at - 1)) || text.charAt(at - 1) == '\n');
  }

  /** Skips blanks, comments and continuations, but no line end, and returns what is next. */
  char next() {
    while (true) {
      char c = peek(0);
      if (isBlank(c)) {
        at++;
      } else if (c == '%' || c == '#') {
        skipComment();
      } else if (c == '.' && text.startsWith("...", at)) {
        at = Math.min(lineEnd() + 1, text.length());
      } else {
        return c;
      }
    }
  }

  boolean accept(String symbol) {
    boolean found = next() == symbol.charAt(0) && text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw unexpected("\"" + symbol + "\"");
    }
  }

  BadInputException unexpected(String wanted) {
    String found =
        switch (next()) {
          case 0 -> "the end of the file";
          case '\n' -> "the end of the line";
          default -> Faults.quote(text.substring(at, Math.min(lineEnd(), at + 30)));
        };
    return new BadInputException("expected " + wanted + " but found " + found + ".");
  }

  /** The name that is next, or an empty one. */
  String name() {
    if (!isLetter(next())) {
      return "";
    }
    int start = at;
    while (isNamePart(peek(0))) {
      at++;
    }
    return text.substring(start, at);
  }

  /** A name with any fields, such as {@code mpc.bus}. */
  String dottedName() {
    StringBuilder name = new StringBuilder(name());
    while (name.length() > 0 && peek(0) == '.' && isLetter(peek(1))) {
      at++;
      name.append('.').append(name());
    }
    return name.toString();
  }

  boolean isAtNumber(int ahead) {
    return isDigit(peek(ahead)) || (peek(ahead) == '.' && isDigit(peek(ahead + 1)));
  }

  /** Reads a number with no sign. */
  double number() {
    int start = at;
    long digits = 0;
    int count = 0;
    int decimals = 0;
    for (; isDigit(peek(0)); at++, count++) {
      digits = 10 * digits + peek(0) - '0';
    }
    if (peek(0) == '.' && "*/^'".indexOf(peek(1)) < 0 && !text.startsWith("...", at)) {
      for (at++; isDigit(peek(0)); at++, count++, decimals++) {
        digits = 10 * digits + peek(0) - '0';
      }
    }
    int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    boolean exponent = "eEdD".indexOf(peek(0)) >= 0 && isDigit(peek(1 + sign));
    if (!exponent && count < POWERS_OF_TEN.length) {
      return digits / POWERS_OF_TEN[decimals]; // both are exact, so this rounds correctly
    }
    if (exponent) {
      at += 1 + sign;
      while (isDigit(peek(0))) {
        at++;
      }
    }
    return Double.parseDouble(text.substring(start, at).replace('d', 'e').replace('D', 'e'));
  }

  /** Reads the i or j that may follow a number. */
  boolean acceptImaginaryUnit() {
    boolean found = peek(0) != 0 && "ijIJ".indexOf(peek(0)) >= 0 && !isNamePart(peek(1));
    at += found ? 1 : 0;
    return found;
  }

  /** Reads the string whose opening quote is next. */
  String string() {
    char quote = peek(0);
    StringBuilder string = new StringBuilder();
    for (at++; peek(0) != quote || peek(1) == quote; at++) {
      if (peek(0) == '\n' || peek(0) == 0) {
        throw new BadInputException("a string is not closed.");
      }
      string.append(peek(0));
      at += peek(0) == quote ? 1 : 0;
    }
    at++;
    return string.toString();
  }

  static boolean endsStatement(char c) {
    return c == ';' || c == ',' || c == '\n' || c == 0;
  }

  /** Moves past empty statements, and returns where the next one starts. */
  int skipToStatement() {
    do {
      Interrupts.check("Reading the case");
    } while (accept(";") || accept(",") || accept("\n"));
    return at;
  }

  /**
   * Moves to the end of the statement, minding only its brackets and strings, and returns the
   * variables that it assigns to.
   */
  List<String> skipStatement() {
    int start = at;
    int depth = 0;
    boolean listed = false;
    List<String> latest = new ArrayList<>();
    List<String> assigned = new ArrayList<>();
    for (char c = next(); depth > 0 || !endsStatement(c); c = next()) {
      if (c == 0 || (c == '=' && depth > 0 && isAssignmentOnItsOwnLine())) {
        at = start;
        throw new BadInputException("a bracket that opens here is never closed.");
      } else if (c == '"' || (c == '\'' && !isTranspose())) {
        string();
      } else if (isLetter(c)) {
        boolean field = at > 0 && text.charAt(at - 1) == '.';
        String name = dottedName();
        if (EVALUATORS.contains(name)) {
          throw new BadInputException(name + " could change the network, and is never run.");
        }
        if (depth == 0 && !field) {
          latest.clear();
        }
        if (!field && (depth == 0 || (depth == 1 && listed))) {
          latest.add(name);
        }
      } else {
        if (depth == 0 && isAssigning()) {
          assigned.addAll(latest);
          latest.clear();
        } else if (depth == 0 && "([{".indexOf(c) >= 0) {
          listed = c == '[';
          if (listed) {
            latest.clear();
          }
        }
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        if (depth < 0) {
          throw unexpected("an opening bracket first");
        }
        at++;
      }
    }
    return assigned;
  }

  /** Octave also assigns by += and ++. */
  private boolean isAssigning() {
    char c = peek(0);
    return c == '='
        ? peek(1) != '=' && (at == 0 || "=<>~!".indexOf(text.charAt(at - 1)) < 0)
        : (c == '+' || c == '-') && peek(1) == c && endsStatement(peek(2));
  }

  private boolean isAssignmentOnItsOwnLine() {
    return isAssigning() && lineText(line()).startsWith("mpc.");
  }

  private boolean isTranspose() {
    char before = at > 0 ? text.charAt(at - 1) : ' ';
    return isNamePart(before) || ")]}.'".indexOf(before) >= 0;
  }

  /** A block comment opens and closes with a line that holds nothing else, and may be nested. */
  private void skipComment() {
    boolean block = peek(1) == '{' && currentLine().length() == 2;
    at = lineEnd();
    for (int depth = block ? 1 : 0; depth > 0 && at < text.length(); at = lineEnd()) {
      at++;
      String line = currentLine().replace('#', '%');
      depth += line.equals("%{") ? 1 : line.equals("%}") ? -1 : 0;
    }
  }

  private String currentLine() {
    return lineText(line()).strip();
  }

  private int lineEnd() {
    int line = line();
    return line > lineEnds.length ? text.length() : lineEnds[line - 1];
  }

  static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\u00A0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isNamePart(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
  }
}
