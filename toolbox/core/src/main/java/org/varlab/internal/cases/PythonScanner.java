package org.varlab.internal.cases;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Faults;

/** Walks through Python text. Inside brackets, a line's end is a blank like any other. */
final class PythonScanner {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*");

  private final String text;
  private final Matcher number;
  private final Matcher name;
  int at;
  int depth;

  PythonScanner(String text) {
    this.text = text;
    number = NUMBER.matcher(text);
    name = NAME.matcher(text);
  }

  int line() {
    return 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
  }

  /** Skips blanks and comments, and returns what is next; 0 at the end. */
  char next() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (text.startsWith("\\\n", at)) {
        at += 2;
      } else if (c == ' ' || c == '\t' || c == '\u00A0' || (c == '\n' && depth > 0)) {
        at++;
      } else {
        return c;
      }
    }
    return 0;
  }

  boolean accept(String symbol) {
    boolean found = next() != 0 && text.startsWith(symbol, at);
    if (found) {
      at += symbol.length();
      depth += "([{".contains(symbol) ? 1 : ")]}".contains(symbol) ? -1 : 0;
    }
    return found;
  }

  /** An operator that is not the start of a longer one, such as * in ** or *=. */
  boolean acceptOperator(char symbol) {
    return next() == symbol
        && !text.startsWith("" + symbol + symbol, at)
        && !text.startsWith(symbol + "=", at)
        && accept("" + symbol);
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw unexpected("\"" + symbol + "\"");
    }
  }

  BadInputException unexpected(String wanted) {
    String found =
        next() == 0
            ? "the end of the file"
            : Faults.quote(text.substring(at, Math.min(text.length(), at + 30)).split("\n", -1)[0]);
    return new BadInputException("expected " + wanted + " but found " + found + ".");
  }

  /** The name that is next, with any dots, or an empty one. */
  String name() {
    return take(name);
  }

  /** The digits of the number that is next, or none. */
  String number() {
    return take(number);
  }

  private String take(Matcher kind) {
    next();
    boolean found = kind.region(at, text.length()).lookingAt();
    at = found ? kind.end() : at;
    return found ? kind.group() : "";
  }

  boolean isAtString() {
    return next() == '"' || next() == '\'';
  }

  String string() {
    String one = "" + next();
    String quote = text.startsWith(one.repeat(3), at) ? one.repeat(3) : one;
    int start = at + quote.length();
    int end = start;
    for (; !text.startsWith(quote, end); end += text.charAt(end) == '\\' ? 2 : 1) {
      if (end >= text.length() || (text.charAt(end) == '\n' && quote.length() == 1)) {
        throw new BadInputException("a string is not closed.");
      }
    }
    at = end + quote.length();
    return text.substring(start, end);
  }

  boolean isAtEnd() {
    return next() == 0 || next() == '\n' || next() == ';';
  }

  void skipStatement() {
    int start = at;
    while (!isAtEnd() || (depth > 0 && next() != 0)) {
      if (isAtString()) {
        string();
      } else {
        accept("" + next());
      }
    }
    if (depth != 0) {
      at = start;
      throw new BadInputException("the brackets of this statement do not match.");
    }
  }
}
