package org.varlab.internal.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Capability;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.matlab.Matrix;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Source;

/** Makes a network from the matrices that a MATPOWER case file defines. */
public final class MatpowerReader {
  /** Bus types by their code, from 1. */
  public static final List<Bus.Type> TYPES =
      List.of(Bus.Type.PQ, Bus.Type.PV, Bus.Type.SLACK, Bus.Type.ISOLATED);

  /** Equipment that extensions of the format describe, and that a plain power flow leaves out. */
  private static final List<String> EXTENSIONS =
      List.of("bus3p", "buslink", "busdc", "convdc", "branchdc", "storage", "switch");

  /** What MATPOWER's optimal power flow adds to its problem whenever a case has it. */
  private static final List<String> USER_TERMS =
      List.of("A", "N", "Cw", "H", "user_constraints", "userfcn");

  /** Limits that MATPOWER's optimal power flow keeps only when it is told to. */
  private static final List<String> OPTIONAL_LIMITS = List.of("if", "reserves", "softlims");

  private static final List<String> TABLES = List.of("baseMVA", "bus", "gen", "branch");

  private final String fileName;
  private final Workspace variables;

  /** What stands before a field's name. Version 1 has no structure, and so no prefix. */
  private final String prefix;

  private final Consumer<String> notices;
  private final Faults faults;

  private MatpowerReader(
      String fileName, Workspace variables, String prefix, Consumer<String> notices) {
    this.fileName = fileName;
    this.variables = variables;
    this.prefix = prefix;
    this.notices = notices;
    faults = new Faults(fileName, "row");
  }

  /** The prefix of the case among a file's variables; null if they are the author's own tables. */
  static @Nullable String prefixIn(String fileName, Workspace variables, Consumer<String> notices) {
    List<String> usual = new ArrayList<>(List.of(variables.result() + ".", "mpc.", ""));
    if (variables.result().isEmpty() && variables.solved().size() == 1) {
      usual.add(0, variables.solved().iterator().next() + ".");
    }
    List<String> others =
        variables.names().stream()
            .filter(name -> name.endsWith(".bus") && variables.matrix(name) != null)
            .map(name -> name.substring(0, name.length() - "bus".length()))
            .filter(prefix -> isCase(variables, prefix))
            .toList();
    String found =
        usual.stream().filter(prefix -> isCase(variables, prefix)).findFirst().orElse(null);
    if (found == null && others.size() > 1) {
      throw new BadInputException(
          fileName
              + " holds several cases: "
              + String.join("bus, ", others)
              + "bus. Keep one, or call it mpc.");
    }
    if (found != null
        && variables.result().isEmpty()
        && others.stream().anyMatch(other -> !other.equals(found))) {
      notices.accept(
          fileName + " holds several cases, of which that with " + found + "bus is read.");
    }
    return found != null || others.isEmpty() ? found : others.get(0);
  }

  private static boolean isCase(Workspace variables, String prefix) {
    long set =
        TABLES.stream()
            .filter(
                field ->
                    variables.matrix(prefix + field) != null
                        || !variables.whyUnknown(prefix + field).isEmpty())
            .count();
    Workspace.Literal typed = variables.literals().get(prefix + "bus");
    Matrix buses = variables.matrix(prefix + "bus");
    buses = buses == null && typed != null ? typed.value() : buses;
    boolean versioned = !variables.strings(prefix + "version").isEmpty();
    if (buses == null) {
      // A function that returns one of its own tables has no value for its result either.
      boolean tables =
          variables.literals().entrySet().stream()
              .anyMatch(
                  other -> !other.getKey().startsWith(prefix) && isTable(other.getValue().value()));
      return versioned || (set == TABLES.size() && (prefix.equals("mpc.") || !tables));
    }
    return buses.columns >= 13
        ? set == TABLES.size() || !prefix.isEmpty()
        : set == TABLES.size() && (versioned || buses.columns >= 11);
  }

  private static boolean isTable(@Nullable Matrix matrix) {
    return matrix != null && matrix.rows > 1 && matrix.columns > 2;
  }

  /** Refuses a case of which a table is missing, or could not be evaluated. */
  static void requireTables(String fileName, Workspace variables, String prefix) {
    for (String field : TABLES) {
      String reason = variables.whyUnknown(prefix + field);
      if (!reason.isEmpty()) {
        throw new BadInputException(fileName + ", " + reason);
      }
    }
    for (String field : TABLES) {
      Matrix matrix = variables.matrix(prefix + field);
      if (matrix == null || matrix.isComplex()) {
        throw new BadInputException(
            fileName
                + " gives no "
                + (matrix == null ? "" : "real ")
                + "numbers for "
                + prefix
                + field
                + ", which a MATPOWER case needs.");
      }
    }
  }

  static Network read(Source source, Workspace variables, String prefix, Consumer<String> notices) {
    requireTables(source.fileName(), variables, prefix);
    return new MatpowerReader(source.fileName(), variables, prefix, notices).network(source.stem());
  }

  private Network network(String stem) {
    List<String> version = variables.strings(prefix + "version");
    if (!version.isEmpty() && !List.of("1", "2").contains(version.get(0))) {
      throw new BadInputException(
          fileName + " is in version " + version.get(0) + " of MATPOWER's format; use version 2.");
    }
    Matrix base = matrix("baseMVA", 1);
    if (base.size() != 1) {
      throw new BadInputException(fileName + ": baseMVA must be one number.");
    }
    List<Bus> buses = buses(matrix("bus", 13));
    List<Generator> generators = withFreeSlacks(generators(matrix("gen", 8)), buses);
    List<Branch> branches = branches(matrix("branch", 11));
    faults.throwIfAny();
    List<String> name = variables.strings(prefix + "name");
    Network network =
        Network.of(
            name.size() == 1 ? name.get(0) : stem, base.scalar(), buses, branches, generators);
    tellWhatIsLeftOut();
    return network;
  }

  private Matrix matrix(String field, int columns) {
    Matrix matrix = Objects.requireNonNull(variables.matrix(prefix + field));
    if (matrix.rows > 0 && matrix.columns < columns) {
      throw new BadInputException(
          fileName
              + ": "
              + prefix
              + field
              + " has "
              + matrix.columns
              + " columns and needs "
              + columns
              + ".");
    }
    return matrix;
  }

  private List<Bus> buses(Matrix m) {
    List<String> names = variables.strings(prefix + "bus_name");
    if (!names.isEmpty() && names.size() != m.rows) {
      notices.accept(
          fileName
              + ": there are "
              + names.size()
              + " names for "
              + m.rows
              + " buses, so none is used.");
    }
    List<Bus> buses = new ArrayList<>(m.rows);
    for (int r = 0; r < m.rows; r++) {
      double code = m.get(r, 1);
      boolean known = code == 1 || code == 2 || code == 3 || code == 4;
      if (!known) {
        faults.add(r + 1, "in " + prefix + "bus, the type must be 1, 2, 3 or 4, not " + code + ".");
      }
      Bus plain = Bus.of(busNumber(m, r, 0, "bus"), TYPES.get(known ? (int) code - 1 : 0));
      boolean limited = m.get(r, 11) != 0 || m.get(r, 12) != 0;
      buses.add(
          new Bus(
              plain.id(),
              names.size() == m.rows ? names.get(r) : "",
              plain.type(),
              m.get(r, 2),
              m.get(r, 3),
              m.get(r, 4),
              m.get(r, 5),
              m.get(r, 7) == 0 && code != 4 ? 1 : m.get(r, 7),
              m.get(r, 8),
              m.get(r, 9),
              limited ? m.get(r, 12) : plain.vmMin(),
              limited ? m.get(r, 11) : plain.vmMax()));
    }
    if (IntStream.range(0, m.rows).anyMatch(r -> m.get(r, 7) == 0 && m.get(r, 1) != 4)) {
      notices.accept(fileName + ": a start voltage of 0 counts as 1 p.u.");
    }
    return buses;
  }

  private List<Generator> generators(Matrix m) {
    List<Generator> units = new ArrayList<>(m.rows);
    String unmodelled = unmodelled();
    MatpowerCosts costs =
        new MatpowerCosts(
            variables.matrix(prefix + "gencost"), variables.whyUnknown(prefix + "gencost"), m.rows);
    for (int r = 0; r < m.rows; r++) {
      int bus = busNumber(m, r, 0, "gen");
      units.add(
          new Generator(
              bus,
              m.get(r, 1),
              m.get(r, 2),
              m.get(r, 4),
              m.get(r, 3),
              m.get(r, 5),
              m.get(r, 7) > 0,
              m.columns > 9 ? m.get(r, 9) : Double.NEGATIVE_INFINITY,
              m.columns > 8 ? m.get(r, 8) : Double.POSITIVE_INFINITY,
              costs.active(r),
              costs.reactive(r),
              capability(m, r, unmodelled)));
    }
    return units;
  }

  /** Version 1 has results in the columns of the curve. */
  private Capability capability(Matrix m, int row, String unmodelled) {
    boolean curved =
        m.columns > 15 && !isVersionOne() && (m.get(row, 10) != 0 || m.get(row, 11) != 0);
    IntToDoubleFunction cell = column -> curved ? m.get(row, column) : 0;
    double[] c = IntStream.rangeClosed(10, 15).mapToDouble(cell).toArray();
    return new Capability(c[0], c[1], c[2], c[3], c[4], c[5], unmodelled);
  }

  /** The user's own limits or costs for an optimal power flow, as a clause; empty if none. */
  private String unmodelled() {
    List<String> given =
        USER_TERMS.stream().filter(this::isGiven).map(field -> prefix + field).toList();
    return given.isEmpty() || prefix.isEmpty()
        ? ""
        : "its file adds limits or costs in "
            + String.join(" and ", given)
            + ", which VarLab does not model";
  }

  private boolean isGiven(String field) {
    Matrix matrix = variables.matrix(prefix + field);
    return matrix != null
        ? matrix.size() > 0
        : variables.names().stream().anyMatch(name -> name.startsWith(prefix + field + "."))
            || !variables.whyUnknown(prefix + field).isEmpty();
  }

  /**
   * A slack must give what is missing, so limits of 0 and 0 on all its units were never filled in.
   */
  private List<Generator> withFreeSlacks(List<Generator> units, List<Bus> buses) {
    Set<Integer> unset =
        buses.stream()
            .filter(bus -> bus.type() == Bus.Type.SLACK)
            .map(Bus::id)
            .collect(Collectors.toCollection(TreeSet::new));
    unset.retainAll(
        units.stream()
            .filter(Generator::inService)
            .map(Generator::bus)
            .collect(Collectors.toSet()));
    units.stream()
        .filter(unit -> unit.inService() && (unit.qMinMvar() != 0 || unit.qMaxMvar() != 0))
        .forEach(unit -> unset.remove(unit.bus()));
    if (!unset.isEmpty()) {
      notices.accept(
          fileName
              + ": reactive limits of 0 and 0 count as none at the slack, bus "
              + Faults.some(unset)
              + ".");
    }
    return units.stream()
        .map(
            unit ->
                unit.inService() && unset.contains(unit.bus())
                    ? unit.withReactiveLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                    : unit)
        .toList();
  }

  private List<Branch> branches(Matrix m) {
    List<Branch> branches = new ArrayList<>(m.rows);
    for (int r = 0; r < m.rows; r++) {
      double status = m.get(r, 10);
      if (status != 0 && status != 1) {
        faults.add(
            r + 1, "in " + prefix + "branch, the status must be 0 or 1, not " + status + ".");
      }
      // Version 1 has results in these columns, and two zeros mean no limits.
      boolean angled =
          m.columns > 12 && !isVersionOne() && (m.get(r, 11) != 0 || m.get(r, 12) != 0);
      branches.add(
          new Branch(
              busNumber(m, r, 0, "branch"),
              busNumber(m, r, 1, "branch"),
              m.get(r, 2),
              m.get(r, 3),
              m.get(r, 4),
              m.get(r, 8) == 0 ? 1 : m.get(r, 8),
              m.get(r, 9),
              m.get(r, 5) == Double.POSITIVE_INFINITY ? 0 : m.get(r, 5),
              status == 1,
              angled && m.get(r, 11) > -360 ? m.get(r, 11) : Double.NEGATIVE_INFINITY,
              angled && m.get(r, 12) < 360 ? m.get(r, 12) : Double.POSITIVE_INFINITY,
              m.get(r, 6),
              m.get(r, 7)));
    }
    return branches;
  }

  private boolean isVersionOne() {
    return variables.strings(prefix + "version").contains("1") || prefix.isEmpty();
  }

  private int busNumber(Matrix m, int row, int column, String field) {
    double number = m.get(row, column);
    if (number != (int) number) {
      faults.add(row + 1, "in " + prefix + field + ", " + number + " is not a bus number.");
    }
    return (int) number;
  }

  private void tellWhatIsLeftOut() {
    Matrix lines = variables.matrix(prefix + "dcline");
    int live = 0;
    for (int r = 0; lines != null && lines.columns > 2 && r < lines.rows; r++) {
      live += lines.get(r, 2) > 0 ? 1 : 0;
    }
    if (live > 0) {
      notices.accept(
          fileName
              + ": "
              + (live == 1 ? "1 DC line in service is" : live + " DC lines in service are")
              + " left out, as MATPOWER does by default.");
    }
    OPTIONAL_LIMITS.stream()
        .filter(field -> !prefix.isEmpty() && isGiven(field))
        .forEach(
            field ->
                notices.accept(
                    fileName
                        + ": the limits in "
                        + prefix
                        + field
                        + " are left out, as MATPOWER does by default."));
    for (String field : EXTENSIONS) {
      Matrix extension = variables.matrix(prefix + field);
      if (extension != null && extension.size() > 0) {
        notices.accept(fileName + ": the equipment in " + prefix + field + " is left out.");
      }
    }
  }
}
