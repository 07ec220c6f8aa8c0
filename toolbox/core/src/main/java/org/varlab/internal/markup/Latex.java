package org.varlab.internal.markup;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables as booktabs tabulars that pdflatex compiles with no other package. */
public final class Latex {
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> GREEK_NAMES =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
                  + " tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
              .split(" ", -1));

  /** A figure that one of our tables has rounded to text. A name such as 12e3 is not one. */
  private static final Pattern ROUNDED = Pattern.compile("-?(\\d+\\.?\\d*|\\d\\.\\d+e-\\d+|∞)");

  private Latex() {}

  public static String of(Cells cells) {
    StringBuilder out = new StringBuilder();
    if (!cells.caption().isEmpty()) {
      out.append("% ").append(text(cells.caption())).append('\n');
    }
    out.append("\\begin{tabular}{");
    cells.numeric().forEach(right -> out.append(right ? 'r' : 'l'));
    out.append("}\n\\toprule\n").append(line(cells.header().stream().map(Latex::text)));
    out.append("\\midrule\n");
    for (List<String> row : cells.rows()) {
      out.append(
          line(
              IntStream.range(0, row.size())
                  .mapToObj(
                      c ->
                          isNumber(cells, c, row.get(c)) ? number(row.get(c)) : text(row.get(c)))));
    }
    return out.append("\\bottomrule\n\\end{tabular}\n").toString();
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static boolean isNumber(Cells cells, int column, String cell) {
    return cells.numeric().get(column)
        && (cells.text().get(column) ? ROUNDED : Cells.NUMBER).matcher(cell).matches();
  }

  private static String number(String cell) {
    String number = cell.replaceFirst("e([-+]?\\d+)", " \\\\times 10^{$1}").replace("∞", "\\infty");
    return number.matches("[\\d.]+") ? number : "$" + number + "$";
  }

  public static String text(String text) {
    return TableFormat.oneLine(text)
        .codePoints()
        .mapToObj(Latex::character)
        .collect(Collectors.joining())
        // Two hyphens would fuse into a dash.
        .replaceAll("-(?=-)", "-{}");
  }

  private static String character(int c) {
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
      // After the end of a row these would be read as its options.
      case '[', ']', '*' -> "{" + (char) c + "}";
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '`' -> "\\textasciigrave{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\"}";
      case '–' -> "\\textendash{}";
      case '−' -> "$-$";
      case '≤' -> "$\\le$";
      case '≥' -> "$\\ge$";
      case '≈' -> "$\\approx$";
      case '→' -> "$\\to$";
      case '∞' -> "$\\infty$";
      case '⁻' -> "$^-$";
      case '⁺' -> "$^+$";
      default -> {
        if (c >= '₀' && c <= '₉') {
          yield "$_" + (c - '₀') + "$";
        }
        int greek = GREEK.indexOf(c);
        yield greek < 0 ? Character.toString(c) : "$\\" + GREEK_NAMES.get(greek) + "$";
      }
    };
  }
}
