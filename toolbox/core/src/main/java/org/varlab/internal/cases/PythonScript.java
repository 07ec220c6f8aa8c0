package org.varlab.internal.cases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.Interrupts;
import org.varlab.internal.matlab.Allowance;
import org.varlab.internal.matlab.BeyondLimit;
import org.varlab.internal.matlab.MatpowerConstants;
import org.varlab.internal.matlab.Matrix;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.sheet.Faults;

/**
 * Evaluates a PYPOWER case: assignments of numbers, arrays and one dictionary, with arithmetic and
 * slices. Nothing is ever run, and any other statement is refused with its line.
 */
final class PythonScript {
  private static final int MAX_NESTING = 50;
  private static final Set<String> NETWORK_KEYS = Set.of("baseMVA", "bus", "gen", "branch");

  /** Constants that are values. All the others are columns, which PYPOWER counts from 0. */
  private static final Set<String> CODES =
      Set.of("PQ", "PV", "REF", "NONE", "PW_LINEAR", "POLYNOMIAL");

  /** What a name stands for. Two names may share one, as they do in Python. */
  private static final class Value {
    @Nullable Matrix numbers;
    List<String> texts = List.of();
    @Nullable Map<String, Value> entries;
    String whyUnknown = "";

    /** Whether it is a slice, which in NumPy would write through to its array. */
    boolean view;

    static Value of(Matrix numbers) {
      Value value = new Value();
      value.numbers = numbers;
      return value;
    }

    Matrix numbers() {
      if (numbers == null) {
        throw new BadInputException(whyUnknown.isEmpty() ? "numbers are needed here." : whyUnknown);
      }
      return numbers;
    }
  }

  private final PythonScanner in;
  private final Allowance allowance;
  private final Map<String, Value> names = new HashMap<>();
  private @Nullable Value result;
  private boolean inFunction;
  private int nesting;

  private PythonScript(String text) {
    in = new PythonScanner(text);
    allowance = new Allowance(text.length());
    for (String function : MatpowerConstants.FUNCTIONS) {
      MatpowerConstants.returnedBy(function)
          .forEach(
              (name, n) -> names.put(name, Value.of(Matrix.of(CODES.contains(name) ? n : n - 1))));
    }
  }

  /** The case's entries, under names such as {@code ppc.bus}. */
  static Workspace evaluate(String fileName, String text) {
    PythonScript script = new PythonScript(text);
    Workspace variables = new Workspace();
    try {
      script.file();
      Value found =
          script.result != null
              ? script.result
              : script.names.getOrDefault("ppc", script.names.get("mpc"));
      if (found != null && found.entries != null) {
        found.entries.forEach((key, value) -> store(variables, "ppc." + key, value));
        return variables;
      }
    } catch (BadInputException | BeyondLimit e) {
      throw new BadInputException(
          fileName + ", line " + script.in.line() + ": " + e.getMessage(), e);
    }
    throw new BadInputException(
        fileName
            + " is not a PYPOWER case: it neither returns nor defines a dictionary such as ppc.");
  }

  private static void store(Workspace variables, String name, Value value) {
    if (value.numbers != null) {
      variables.put(name, value.numbers);
    } else if (value.whyUnknown.isEmpty()) {
      variables.put(name, value.texts);
    } else {
      variables.forget(name, value.whyUnknown);
    }
  }

  private void file() {
    while (result == null && in.next() != 0) {
      if (!in.accept("\n") && !in.accept(";")) {
        Interrupts.check("Reading the case");
        nesting = 0;
        statement();
      }
    }
  }

  private void statement() {
    int start = in.at;
    String word = in.name();
    if (word.equals("return")) {
      result = expression();
    } else if (word.matches("import|from|print|pass|r")
        && in.next() != '='
        && !names.containsKey(word)) {
      in.skipStatement();
    } else if (word.isEmpty() && in.isAtString()) {
      in.string();
    } else if (word.equals("def") && !inFunction) {
      inFunction = true;
      in.skipStatement();
    } else if (word.equals("if") && in.name().equals("__name__")) {
      result = names.getOrDefault("ppc", names.getOrDefault("mpc", new Value()));
      return;
    } else if (word.isEmpty() || word.contains(".") || !assignment(word)) {
      in.at = start;
      in.depth = 0;
      throw new BadInputException(
          in.unexpected("an assignment").getMessage()
              + " It could change the network, so the file is not read. Replace it by its result.");
    }
    if (!in.isAtEnd()) {
      throw in.unexpected("the end of the statement");
    }
  }

  private boolean assignment(String name) {
    Map<String, Value> owner = names;
    String key = name;
    int[][] part = null;
    while (part == null && in.accept("[")) {
      Value holder = known(owner, key);
      if (holder.entries != null && in.isAtString()) {
        owner = holder.entries;
        key = in.string();
        in.expect("]");
      } else if (holder.numbers == null && !holder.whyUnknown.isEmpty()) {
        in.skipStatement();
        return true;
      } else {
        part = subscripts(holder.numbers());
      }
    }
    String operator =
        Stream.of("=", "+=", "-=", "*=", "/=").filter(in::accept).findFirst().orElse("");
    if (operator.isEmpty()) {
      return false;
    }
    if (part == null && operator.equals("=")) {
      boolean needed = owner == names || NETWORK_KEYS.contains(key);
      owner.put(key, needed ? expression() : expressionIfUnderstood());
      return true;
    }
    Value target = known(owner, key);
    Matrix whole = target.numbers();
    Matrix value = expression().numbers();
    if (target.view) {
      throw new BadInputException(
          "a change through a slice of another array is not evaluated. Change the array itself.");
    }
    if (part == null && whole.size() == 1) {
      owner.put(key, Value.of(applied(operator.charAt(0), whole, value)));
      return true;
    }
    int[] rows = part == null ? Matrix.upTo(whole.rows) : part[0];
    int[] columns = part == null ? Matrix.upTo(whole.columns) : part[1];
    allowance.spend((double) rows.length * columns.length);
    Matrix old = flattened(whole.select(rows, columns));
    target.numbers = whole.assign(rows, columns, applied(operator.charAt(0), old, value));
    return true;
  }

  /** Costs, areas and the like do not keep a case from a power flow. */
  private Value expressionIfUnderstood() {
    int start = in.at;
    try {
      Value value = expression();
      if (!in.isAtEnd()) {
        throw in.unexpected("the end of the statement");
      }
      return value;
    } catch (BadInputException e) {
      Value unknown = new Value();
      unknown.whyUnknown = Objects.toString(e.getMessage());
      in.at = start;
      in.depth = 0;
      in.skipStatement();
      return unknown;
    }
  }

  private static Value known(Map<String, Value> owner, String key) {
    Value value = owner.get(key);
    if (value == null) {
      throw new BadInputException(
          Faults.quote(key)
              + " has no known value here, and is no function that VarLab evaluates.");
    }
    return value;
  }

  private Matrix applied(char operator, Matrix a, Matrix b) {
    allowance.spendOnPair(a, b);
    return a.with(
        b,
        (x, y) ->
            switch (operator) {
              case '+' -> x + y;
              case '-' -> x - y;
              case '*' -> x * y;
              case '/' -> x / y;
              case '^' -> StrictMath.pow(x, y);
              default -> y;
            });
  }

  private Value expression() {
    return chain("+-", () -> chain("*/", this::signed));
  }

  private Value chain(String operators, Supplier<Value> operand) {
    Value left = operand.get();
    for (char c = in.next(); operators.indexOf(c) >= 0 && in.acceptOperator(c); c = in.next()) {
      left = Value.of(applied(c, left.numbers(), operand.get().numbers()));
    }
    return left;
  }

  private Value signed() {
    if (++nesting > MAX_NESTING) {
      throw new BeyondLimit("the expression is nested deeper than the limit of 50.");
    }
    Value value;
    if (in.next() == '-' || in.next() == '+') {
      char sign = in.next();
      in.accept("" + sign);
      value = Value.of(applied(sign, Matrix.of(0), signed().numbers()));
    } else {
      value = indexed();
      value = in.accept("**") ? Value.of(applied('^', value.numbers(), signed().numbers())) : value;
    }
    nesting--;
    return value;
  }

  private Value indexed() {
    Value value = operand();
    while (in.accept("[")) {
      if (value.entries != null && in.isAtString()) {
        value = known(value.entries, in.string());
        in.expect("]");
      } else {
        int[][] part = subscripts(value.numbers());
        allowance.spend((double) part[0].length * part[1].length);
        Matrix selected = flattened(value.numbers().select(part[0], part[1]));
        value = Value.of(selected);
        value.view = selected.size() > 1;
      }
    }
    return value;
  }

  /** NumPy's vectors have no direction; here they are rows. */
  private static Matrix flattened(Matrix matrix) {
    return matrix.columns == 1 ? matrix.transposed() : matrix;
  }

  private Value operand() {
    Value value = new Value();
    String digits = in.number();
    if (!digits.isEmpty()) {
      return Value.of(Matrix.of(Double.parseDouble(digits)));
    } else if (in.isAtString()) {
      value.texts = List.of(in.string());
    } else if (in.accept("[")) {
      return list("]");
    } else if (in.accept("(")) {
      return list(")");
    } else if (in.accept("{")) {
      value.entries = new LinkedHashMap<>();
      while (!in.accept("}")) {
        if (!in.isAtString()) {
          throw in.unexpected("a key in quotes");
        }
        String key = in.string();
        in.expect(":");
        value.entries.put(key, expression());
        separator('}');
      }
    } else {
      return named(in.name().replaceFirst("^(np|numpy|math)\\.", ""));
    }
    return value;
  }

  private Value named(String name) {
    if (name.isEmpty()) {
      throw in.unexpected("a number");
    }
    if (name.matches("(as)?array") && in.accept("(")) {
      Value content = expression();
      if (in.accept(",")
          && in.next() != ')'
          && !(in.name().equals("dtype")
              && in.accept("=")
              && (in.isAtString() ? in.string() : in.name()).matches(".*(float|double).*"))) {
        throw new BadInputException("only dtype=float may follow an array's numbers.");
      }
      in.expect(")");
      return content.numbers == null || name.startsWith("as")
          ? content
          : Value.of(applied('*', content.numbers, Matrix.of(1)));
    }
    if (name.equals("dict") && in.accept("(")) {
      in.expect(")");
      Value empty = new Value();
      empty.entries = new LinkedHashMap<>();
      return empty;
    }
    return name.matches("[Ii]nf")
        ? Value.of(Matrix.of(Double.POSITIVE_INFINITY))
        : name.matches("nan|NaN") ? Value.of(Matrix.of(Double.NaN)) : known(names, name);
  }

  /** Numbers make a row, rows make a matrix, and texts stay a list. */
  private Value list(String closer) {
    List<Value> items = new ArrayList<>();
    boolean comma = false;
    while (!in.accept(closer)) {
      items.add(expression());
      comma |= in.next() == ',';
      separator(closer.charAt(0));
      Matrix last = items.get(items.size() - 1).numbers;
      Matrix first = items.get(0).numbers;
      allowance.spend(last == null ? 1 : last.size());
      if (last != null && first != null && last.size() != first.size()) {
        throw new BadInputException(
            "a row has " + last.size() + " numbers, but the first has " + first.size() + ".");
      }
    }
    if (closer.equals(")") && items.size() == 1 && !comma) {
      return items.get(0);
    }
    if (!items.isEmpty() && items.stream().allMatch(item -> item.texts.size() == 1)) {
      Value texts = new Value();
      texts.texts = items.stream().map(item -> item.texts.get(0)).toList();
      return texts;
    }
    return Value.of(flattened(Matrix.stacked(items.stream().map(Value::numbers).toList())));
  }

  private void separator(char closer) {
    if (!in.accept(",") && in.next() != closer) {
      throw in.unexpected("a comma");
    }
  }

  /** Reads rows and columns up to the closing bracket; a second pair of brackets gives columns. */
  private int[][] subscripts(Matrix matrix) {
    boolean listed = in.next() == '[';
    int[] rows = positions(matrix.rows);
    boolean second = in.accept(",");
    if (!second) {
      in.expect("]");
      second = rows.length == 1 && in.accept("[");
    }
    if (second && listed && in.next() == '[') {
      throw new BadInputException("two lists of subscripts are not evaluated.");
    }
    int[] columns = second ? positions(matrix.columns) : Matrix.upTo(matrix.columns);
    if (second) {
      in.expect("]");
    } else if (matrix.rows == 1) {
      throw new BadInputException("give this array two subscripts: a row and a column.");
    }
    return new int[][] {rows, columns};
  }

  private int[] positions(int extent) {
    Matrix first = in.next() == ':' ? Matrix.of(0) : expression().numbers();
    if (!in.accept(":")) {
      return IntStream.range(0, first.size()).map(i -> position(first.get(i), extent)).toArray();
    }
    int end =
        in.next() == ',' || in.next() == ']'
            ? extent
            : position(expression().numbers().scalar(), extent);
    return IntStream.range(position(first.scalar(), extent), Math.min(end, extent)).toArray();
  }

  private static int position(double subscript, int extent) {
    if (subscript != (int) subscript || subscript < -extent) {
      throw new BadInputException(subscript + " is no subscript of this array.");
    }
    return (int) subscript + (subscript < 0 ? extent : 0);
  }
}
