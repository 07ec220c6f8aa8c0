package org.varlab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.cases.CaseFiles;
import org.varlab.internal.cases.CaseLibrary;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.sheet.Source;
import org.varlab.internal.sheet.TablesawSheet;
import org.varlab.internal.typed.FileUnits;
import org.varlab.internal.typed.FoundTable;
import org.varlab.internal.typed.ReadOptions;
import org.varlab.internal.typed.Summary;
import tech.tablesaw.api.Table;

/**
 * Loads networks with settings; get one from {@link Cases#reader()}. It is immutable. Where a file
 * leaves something open, the refusal names the setting that settles it.
 *
 * <pre>{@code
 * Network feeder = Cases.reader().baseKv(11).load("feeder.csv");
 * Network joined = Cases.reader().baseKv(11).units("ohm", "kW")
 *     .columns("-,from,to,R,X+bus,P,Q").load("lines.txt+loads.txt");
 * }</pre>
 */
public final class CaseReader {
  private final CaseLibrary library;
  private final ReadOptions options;
  private final Consumer<String> notices;

  CaseReader(CaseLibrary library) {
    this(library, ReadOptions.NONE, notice -> System.err.println(notice));
  }

  private CaseReader(CaseLibrary library, ReadOptions options, Consumer<String> notices) {
    this.library = library;
    this.options = options;
    this.notices = notices;
  }

  /**
   * Sets a typed table's line-to-line voltage in kV, which impedances in ohms need.
   *
   * @throws BadInputException unless it is above 0
   */
  public CaseReader baseKv(double kv) {
    return with(options.withBases(positive(kv, "voltage in kV"), options.baseMva()));
  }

  /**
   * Sets a typed table's base power in MVA, which values in p.u. need. Otherwise it is 10.
   *
   * @throws BadInputException unless it is above 0
   */
  public CaseReader baseMva(double mva) {
    return with(options.withBases(options.baseKv(), positive(mva, "power in MVA")));
  }

  /**
   * Sets the units of tables whose headings name none, or of a MATPOWER case that was left in
   * others than p.u. and MW.
   *
   * @param impedance ohm, pu, % or ohm/km
   * @param power kW, MW, W or pu
   * @throws BadInputException for any other unit
   * @since 1.1.0
   */
  public CaseReader units(String impedance, String power) {
    return with(options.withUnits(FileUnits.of(impedance, power)));
  }

  /**
   * Names the columns of typed tables, as in {@code -,from,to,R,X+bus,P,Q}. A dash skips a column,
   * or alone a table, and + starts the next table. Z and S are complex.
   *
   * @throws BadInputException for a name that is not known, listing those that are
   * @since 1.1.0
   */
  public CaseReader columns(String columns) {
    return with(options.withColumns(columns));
  }

  /**
   * Names the buses that feed a typed network, by their numbers or names in its tables.
   *
   * @since 1.1.0
   */
  public CaseReader slack(String... buses) {
    return with(options.withSlacks(List.of(buses)));
  }

  /**
   * States what the codes in a typed table's column of bus types mean, as in {@code
   * 1=PQ,2=PV,3=slack}.
   *
   * @throws BadInputException unless each code has one type
   * @since 1.2.0
   */
  public CaseReader types(String key) {
    return with(options.withTypes(key));
  }

  /**
   * Opens exactly these lines of any case, and closes all the others. Lines count from 1 in the
   * file's order.
   *
   * @since 1.2.0
   */
  public CaseReader open(int... lines) {
    return with(options.withOpen(lines));
  }

  /**
   * Makes every load tell what it understood: the buses, the lines, the total load and the units.
   * Otherwise that is told only where something was assumed.
   *
   * @since 1.1.0
   */
  public CaseReader explain() {
    return with(options.explaining());
  }

  /** Sends warnings, assumptions and the notice of a download here, in place of standard error. */
  public CaseReader notices(Consumer<String> listener) {
    return new CaseReader(library, options, listener);
  }

  /**
   * The network with this name or in these files, as {@link Cases#load(String)} finds it.
   *
   * @throws BadInputException if it cannot be had, is ambiguous, or listing what is wrong with it
   */
  public Network load(String nameOrPath) {
    return files().load(nameOrPath);
  }

  /**
   * The network in a file, whose content decides the format.
   *
   * @throws BadInputException if it cannot be read, is ambiguous, or listing what is wrong with it
   */
  public Network load(Path file) {
    return files().load(DurableFiles.atHome(file));
  }

  /**
   * The network in a Tablesaw table whose column names are a typed table's headings.
   *
   * @throws BadInputException if it is ambiguous, or listing what is wrong with it
   */
  public Network load(Table table) {
    return files().load(TablesawSheet.of(table));
  }

  /**
   * Loads typed tables, and shows what each of their columns was understood to hold.
   *
   * @throws BadInputException as {@link #load(String)} does, or if it is a whole case
   * @since 1.2.0
   */
  public Table understood(String nameOrPath) {
    CaseFiles files = files();
    Network network = files.load(nameOrPath);
    if (files.found().isEmpty()) {
      throw new BadInputException(
          nameOrPath + " is a whole case, whose columns are fixed by its format.");
    }
    return FoundTable.shown(network.name() + ": " + Summary.of(network), files.found());
  }

  Network read(Source... sources) {
    return files().read(List.of(sources));
  }

  private CaseFiles files() {
    return new CaseFiles(library, options, notices);
  }

  private CaseReader with(ReadOptions changed) {
    return new CaseReader(library, changed, notices);
  }

  private static double positive(double base, String what) {
    if (!(base > 0 && Double.isFinite(base))) {
      throw new BadInputException("The base " + what + " must be above 0, not " + base + ".");
    }
    return base;
  }
}
