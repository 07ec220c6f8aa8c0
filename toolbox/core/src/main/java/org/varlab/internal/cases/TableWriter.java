package org.varlab.internal.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.varlab.grid.Network;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.markup.TableFiles;
import org.varlab.internal.markup.Xlsx;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Source;
import org.varlab.internal.typed.FoundTable;
import org.varlab.internal.typed.ReadOptions;
import org.varlab.internal.typed.UnreadTables;
import org.varlab.internal.typed.WrittenNotes;

/** Writes a network, or the tables of a file that could not be read, as a workbook or as CSV. */
public final class TableWriter {
  private TableWriter() {}

  public static boolean writes(Path file) {
    return file.toString().matches("(?is).*\\.(csv|xlsx)");
  }

  /** Reads the tables back before it saves them, to tell whether they hold the whole network. */
  public static void save(Network network, Path file, Consumer<String> notices) {
    Set<Integer> joined = new HashSet<>();
    network.branches().forEach(branch -> joined.addAll(List.of(branch.from(), branch.to())));
    List<FoundTable> tables =
        List.of(
            table(
                "Lines",
                List.of(
                    WrittenNotes.EXACT,
                    "Base: "
                        + BigDecimal.valueOf(network.baseMva()).stripTrailingZeros().toPlainString()
                        + " MVA"),
                "From,To,R (p.u.),X (p.u.),B (p.u.),Tap,Shift (deg),Rating (MVA),Status",
                network.branches().stream()
                    .map(
                        b ->
                            List.of(
                                b.from(),
                                b.to(),
                                b.rPu(),
                                b.xPu(),
                                b.bPu(),
                                b.ratio(),
                                b.shiftDeg(),
                                b.ratingMva(),
                                b.inService() ? 1 : 0))),
            table(
                "Buses",
                List.of(),
                "Bus,Type,Pd (MW),Qd (Mvar),Gs (MW),Bs (Mvar),V (p.u.),Angle (deg),Vmin (p.u.),Vmax (p.u.),Base kV,Name",
                network.buses().stream()
                    .filter(b -> joined.contains(b.id()))
                    .map(
                        b ->
                            List.of(
                                b.id(),
                                network.roleOf(b.id()).name().replace("SLACK", "slack"),
                                b.loadMw(),
                                b.loadMvar(),
                                b.shuntMw(),
                                b.shuntMvar(),
                                b.vm(),
                                b.vaDeg(),
                                b.vmMin(),
                                b.vmMax(),
                                b.baseKv(),
                                b.name()))),
            table(
                "Generators",
                List.of(),
                "Bus,Pg (MW),Qg (Mvar),V (p.u.),Qmin (Mvar),Qmax (Mvar),Pmin (MW),Pmax (MW),Status",
                network.generators().stream()
                    .filter(g -> joined.contains(g.bus()))
                    .map(
                        g ->
                            List.of(
                                g.bus(),
                                g.pMw(),
                                g.qMvar(),
                                g.vm(),
                                g.qMinMvar(),
                                g.qMaxMvar(),
                                g.pMinMw(),
                                g.pMaxMw(),
                                g.inService() ? 1 : 0))));
    byte[] bytes = bytes(tables, List.of(), file);
    Network back =
        new CaseFiles(CaseLibrary.standard(), ReadOptions.NONE, notice -> {})
            .read(List.of(new Source(file.toString(), bytes)));
    DurableFiles.save(file, bytes);
    Network roles = network.withBuses(bus -> bus.withType(network.roleOf(bus.id())));
    if (!back.withName(network.name()).equals(roles)) {
      notices.accept(
          file
              + " does not hold all of the network. Tables have no place for costs, rates B and C, angle limits, capability curves, load models or buses on no line. A MATPOWER case (.m) holds more.");
    }
  }

  /** Each heading that was not understood starts with ?, and in a workbook offers a list. */
  public static void save(UnreadTables unread, Path file) {
    DurableFiles.save(file, bytes(unread.tables(), unread.notes(), file));
  }

  private static FoundTable table(
      String name, List<String> titles, String header, Stream<List<?>> rows) {
    List<String> headings = List.of(header.split(","));
    return new FoundTable(
        name,
        name,
        titles,
        headings,
        headings,
        rows.map(row -> row.stream().map(TableWriter::cell).toList()).toList());
  }

  /** An infinite limit is an empty cell. */
  private static Cell cell(Object value) {
    return !(value instanceof Number number)
        ? Cell.of(value.toString())
        : Double.isFinite(number.doubleValue()) ? Cell.of(number.doubleValue()) : Cell.EMPTY;
  }

  private static byte[] bytes(List<FoundTable> tables, List<String> notes, Path file) {
    boolean csv = file.toString().matches("(?is).*\\.csv");
    List<List<List<Cell>>> pages = new ArrayList<>();
    for (FoundTable table : tables) {
      List<List<Cell>> page = new ArrayList<>();
      Stream.of(
              pages.isEmpty() ? notes : List.<String>of(),
              table.titles(),
              csv && !table.place().contains(", row")
                  ? List.of(table.subject())
                  : List.<String>of())
          .flatMap(List::stream)
          .filter(text -> !text.isEmpty())
          .forEach(text -> page.add(List.of(Cell.of(text))));
      page.add(
          IntStream.range(0, table.codes().size())
              .mapToObj(c -> Cell.of(table.headingToWrite(c)))
              .toList());
      page.addAll(table.rows());
      pages.add(page);
    }
    return csv
        ? pages.stream()
            .map(TableWriter::csv)
            .collect(Collectors.joining("\n", "\uFEFF", ""))
            .getBytes(UTF_8)
        : workbook(tables, pages);
  }

  private static String csv(List<List<Cell>> page) {
    return page.stream()
        .map(row -> row.stream().map(TableWriter::csv).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  /** Text stays text in a spreadsheet, and 1.250 gains a digit so that it cannot be a thousand. */
  private static String csv(Cell cell) {
    if (Double.isFinite(cell.exact())) {
      return cell.text().replaceFirst("^-?[1-9]\\d{0,2}\\.\\d{3}$", "$00");
    }
    return TableFiles.field(cell.text());
  }

  private static byte[] workbook(List<FoundTable> tables, List<List<List<Cell>>> pages) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(out, "VarLab", null)) {
      List<Worksheet> sheets =
          tables.stream()
              .map(table -> book.newWorksheet(table.subject().replaceAll("[\\[\\]']", "")))
              .toList();
      Worksheet list = book.newWorksheet("Headings");
      list.setVisibilityState(VisibilityState.HIDDEN);
      List<String> choices = FoundTable.choices();
      IntStream.range(0, choices.size()).forEach(r -> list.value(r, 0, choices.get(r)));
      for (int t = 0; t < tables.size(); t++) {
        Worksheet sheet = sheets.get(t);
        write(pages.get(t), sheet);
        int header = pages.get(t).size() - tables.get(t).rows().size() - 1;
        for (int c = 0; c < tables.get(t).codes().size(); c++) {
          sheet.width(c, 14);
          if (tables.get(t).codes().get(c).equals("?")) {
            sheet.style(header, c).bold().fillColor("FFE699").set();
          } else {
            sheet.style(header, c).bold().set();
          }
          sheet
              .range(header, c, header, c)
              .validateWithList(list.range(0, 0, choices.size() - 1, 0))
              .showErrorMessage(false);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static void write(List<List<Cell>> page, Worksheet sheet) {
    for (int r = 0; r < page.size(); r++) {
      for (int c = 0; c < page.get(r).size(); c++) {
        Cell cell = page.get(r).get(c);
        if (Double.isFinite(cell.exact())) {
          sheet.value(r, c, cell.exact());
        } else if (!cell.isEmpty()) {
          sheet.value(r, c, Xlsx.text(cell.text()));
        }
      }
    }
  }
}
