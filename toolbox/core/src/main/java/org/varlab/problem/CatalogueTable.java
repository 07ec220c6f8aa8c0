package org.varlab.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.NamedColumns;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;

/** Reads a catalogue of banks from a table of sizes and prices. */
final class CatalogueTable {
  private static final ColumnName SIZE =
      ColumnName.of("Size", "Rating", "Capacity", "Q", "Qc").unit("kvar", 1).unit("Mvar", 1e3);

  private record PriceUnit(String currency, boolean perKvar) {}

  private CatalogueTable() {}

  static Catalogue read(Path file) {
    Map<String, PriceUnit> units = priceUnits();
    ColumnName price = ColumnName.of("Price", "Cost", "Annual cost");
    for (String unit : units.keySet()) {
      price = price.unit(unit, 1);
    }
    Source source = Source.of(file);
    NamedColumns header =
        NamedColumns.only(
            Sheets.in(source, System.err::println),
            List.of(SIZE, price),
            source.fileName(),
            "table with the columns Size, Price");
    Faults faults = header.sheet().faults();
    header.require(SIZE, faults);
    header.require(price, faults);
    faults.throwIfAny();
    PriceUnit unit = Objects.requireNonNull(units.get(header.unit(price)));
    List<double[]> rows = new ArrayList<>();
    for (Sheet.Row row : header.data(faults)) {
      rows.add(new double[] {header.number(row, SIZE, faults), header.number(row, price, faults)});
    }
    faults.throwIfAny();
    // Dividing gives exactly the 0.3 that a user would type; multiplying by 0.001 need not.
    return new Catalogue(
        rows.stream()
            .map(row -> new Catalogue.Bank(row[0] / 1e3, unit.perKvar ? row[0] * row[1] : row[1]))
            .toList(),
        unit.currency);
  }

  private static Map<String, PriceUnit> priceUnits() {
    Map<String, PriceUnit> units = new LinkedHashMap<>();
    for (String period : List.of("", "/year", "/yr")) {
      for (String currency : List.of("EUR", "$", "USD", "£", "GBP", "")) {
        String named = currency.isEmpty() ? "EUR" : currency;
        units.put(currency + period, new PriceUnit(named, false));
        if (!currency.isEmpty()) {
          units.put(currency + "/kvar" + period, new PriceUnit(named, true));
        }
      }
    }
    return units;
  }
}
