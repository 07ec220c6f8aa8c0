package org.varlab.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.plan.BankOffer;

/**
 * The capacitor banks on offer.
 *
 * @param banks the types; type 1 is the first
 * @param currency how tables and plots name the unit of the prices
 */
public record Catalogue(List<Bank> banks, String currency) implements Showable {
  /**
   * One type of bank.
   *
   * @param mvar the constant reactive power that it injects
   * @param cost its price, installed
   */
  public record Bank(double mvar, double cost) {
    /**
     * Checks the size and the price.
     *
     * @throws BadInputException unless the size is positive and the price 0 or more
     */
    public Bank {
      if (!(mvar > 0 && cost >= 0 && Double.isFinite(mvar + cost))) {
        throw new BadInputException(
            "A bank needs a positive size and a price of 0 or more, not %s Mvar at %s."
                .formatted(mvar, cost));
      }
    }
  }

  /**
   * Checks that there is something to buy, and keeps an unmodifiable copy.
   *
   * @throws BadInputException if there is no bank
   */
  public Catalogue {
    if (banks.isEmpty()) {
      throw new BadInputException(
          "The catalogue is empty. Give at least one bank, with its size and its price.");
    }
    banks = List.copyOf(banks);
  }

  /** Our assumption: 100, 200 and 300 kvar at 2,900, 4,900 and 6,600 euros. */
  public static Catalogue standard() {
    return of(0.1, 2900).withBank(0.2, 4900).withBank(0.3, 6600);
  }

  /** A catalogue of one bank, in Mvar and euros; {@link #withBank} adds more. */
  public static Catalogue of(double mvar, double cost) {
    return new Catalogue(List.of(new Bank(mvar, cost)), "EUR");
  }

  /**
   * Reads a CSV, TSV or xlsx table with a row for each bank, under headings such as {@code Size
   * (kvar)} and {@code Price (EUR)}. Sizes may be in Mvar. Prices may be in $, USD, £ or GBP, and
   * for each kvar, as in {@code Cost ($/kvar/year)}; they are never converted between currencies.
   *
   * @throws BadInputException if the file cannot be read, lacks a column or has a cell that is no
   *     size or price
   */
  public static Catalogue read(Path table) {
    return CatalogueTable.read(table);
  }

  /** A copy with one more type, sized in Mvar. */
  public Catalogue withBank(double mvar, double cost) {
    List<Bank> more = new ArrayList<>(banks);
    more.add(new Bank(mvar, cost));
    return new Catalogue(more, currency);
  }

  @Override
  public List<?> shownAs() {
    return PlanTables.parts(this);
  }

  /** A copy whose prices, unchanged, are labelled with another currency. */
  public Catalogue withCurrency(String currency) {
    return new Catalogue(banks, currency);
  }

  BankOffer offer() {
    return new BankOffer(
        banks.stream().map(Bank::mvar).toList(),
        banks.stream().map(Bank::cost).toList(),
        currency,
        banks.toString());
  }
}
