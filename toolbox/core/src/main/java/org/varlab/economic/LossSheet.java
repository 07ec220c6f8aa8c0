package org.varlab.economic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;

/** Reads loss coefficients: the rows of B, then B0 and B00 if there are any, with any labels. */
final class LossSheet {
  private LossSheet() {}

  /**
   * Reads the formula for {@code count} units.
   *
   * @param unitsBase the base of the units' table if that is in p.u., and else 1
   * @param fits whether a formula in MW gives a loss that a network could have
   */
  static LossFormula read(
      Source source,
      int count,
      double unitsBase,
      Predicate<LossFormula> fits,
      Consumer<String> notices) {
    List<Sheet> sheets =
        source.isZip() || source.isOldOffice()
            ? Sheets.in(source, notices)
            : List.of(
                Sheets.ofText(
                    source.fileName(), source.text(notices).replaceAll("[\\[\\]=]", " ")));
    Sheet sheet =
        Sheet.only(
            sheets,
            each ->
                UnitColumns.find(each).isEmpty() && each.rows().stream().anyMatch(Row::hasNumber),
            source.fileName(),
            "matrix of loss coefficients");
    Faults faults = sheet.faults();
    List<List<Double>> rows = new ArrayList<>();
    StringBuilder words = new StringBuilder();
    for (Row row : sheet.rows()) {
      String text = String.join(" ", row.cells().stream().map(Cell::text).toList());
      List<Double> numbers = new ArrayList<>();
      for (Cell cell : row.cells()) {
        if (cell.isNumber() || (!numbers.isEmpty() && cell.text().matches("[-−+.]?\\d.*|#.*"))) {
          numbers.add(sheet.number(row, cell, "the coefficients", faults));
        }
      }
      if (text.matches(".*([×*]|\\bx ?1|10 ?[\\^⁻]).*")) {
        faults.add(row.number(), "a common factor is not read. Multiply each coefficient by it.");
      }
      words.append(text).append(' ');
      boolean title =
          text.matches("(?i)[#%].*|.*MVA.*")
              || (rows.isEmpty() && numbers.size() < Math.min(2, count));
      boolean header =
          rows.isEmpty()
              && numbers.equals(
                  IntStream.rangeClosed(1, numbers.size()).mapToObj(k -> (double) k).toList());
      boolean numbered = numbers.size() > 2 && numbers.get(0) == rows.size() + 1;
      if (!title && !header && !numbers.isEmpty()) {
        rows.add(numbered ? numbers.subList(1, numbers.size()) : numbers);
      }
    }
    faults.throwIfAny();
    LossFormula typed = formula(sheet.name(), rows, count);
    boolean perUnit =
        words.toString().matches("(?i).*(\\bp\\.? ?u\\b|per.unit|MVA).*")
            || (unitsBase > 1 && !fits.test(typed));
    double base = UnitSheet.baseIn(words.toString()).orElse(unitsBase > 1 ? unitsBase : 100);
    if (perUnit || unitsBase > 1) {
      notices.accept(
          sheet.name()
              + ": the loss coefficients are read "
              + (perUnit
                  ? "in p.u. on " + Digits.of(base) + " MVA."
                  : "for P in MW, by their sizes."));
    }
    return perUnit ? typed.fromPerUnit(base) : typed;
  }

  private static LossFormula formula(String name, List<List<Double>> rows, int count) {
    boolean hasConstant = rows.size() > count && rows.get(rows.size() - 1).size() == 1;
    List<List<Double>> full = rows.subList(0, rows.size() - (hasConstant ? 1 : 0));
    if (full.size() < count
        || full.size() > count + 1
        || full.stream().anyMatch(row -> row.size() != count)) {
      throw new BadInputException(
          "The B-matrix in %s has the wrong size. For %d units it needs %d rows of %d numbers, which a row for B0 and one number for B00 may follow. Its %d rows have %s numbers."
              .formatted(
                  name,
                  count,
                  count,
                  count,
                  rows.size(),
                  Faults.some(rows.stream().map(List::size).toList())));
    }
    return new LossFormula(
        full.subList(0, count),
        full.size() > count ? full.get(count) : Collections.nCopies(count, 0.0),
        hasConstant ? rows.get(rows.size() - 1).get(0) : 0);
  }
}
