package org.varlab.internal.cases;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.sheet.DelimitedText;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;
import org.varlab.internal.typed.FileUnits;
import org.varlab.internal.typed.FoundTable;
import org.varlab.internal.typed.ReadOptions;
import org.varlab.internal.typed.Summary;
import org.varlab.internal.typed.TypedNetwork;
import org.varlab.internal.units.CaseUnits;

/** Tells the format of each file by its content, and reads one network from one file or several. */
public final class CaseFiles {
  private static final Pattern MATLAB =
      Pattern.compile(
          "(?m)^[ \\t]{0,80}(function\\b.{0,200}=|mpc\\.\\w{1,40} {0,80}=|[A-Za-z][\\w.]{0,60} {0,80}= {0,80}\\[)");
  private static final Pattern PYTHON =
      Pattern.compile("(?m)^[ \\t]{0,80}\\w{1,40}\\[[\"']bus[\"']] {0,80}=");
  private static final Pattern NUMBERS_ONLY =
      Pattern.compile("[-+\\d.eEij,;\\s]*(\\][;\\s]*)?([%#].*)?");

  private final CaseLibrary library;
  private final ReadOptions options;
  private final Consumer<String> notices;
  private TypedNetwork typed = new TypedNetwork();

  public CaseFiles(CaseLibrary library, ReadOptions options, Consumer<String> notices) {
    this.library = library;
    this.options = options;
    this.notices = notices;
  }

  public Network load(String nameOrPath) {
    return withinMemory(
        nameOrPath,
        () -> {
          Network network = library.open(nameOrPath, this::read, notices);
          String lower = nameOrPath.toLowerCase(Locale.ROOT);
          return CaseLibrary.BUNDLED.contains(lower) ? network.withName(lower) : network;
        });
  }

  /** The typed tables of the last load, and what was understood of them. */
  public List<FoundTable> found() {
    return typed.found();
  }

  public Network load(Path file) {
    return withinMemory(file.toString(), () -> read(List.of(Source.of(file))));
  }

  public Network load(Sheet sheet) {
    typed.add(sheet);
    return typed.read(sheet.name(), new Source(sheet.name(), new byte[0]).stem(), options, notices);
  }

  /**
   * A file within the limits may still not fit a small heap. All that was read of it is garbage.
   */
  private static Network withinMemory(String name, Supplier<Network> reading) {
    try {
      return reading.get();
    } catch (OutOfMemoryError e) {
      throw new BadInputException(
          name
              + " is too large for Java's memory. Give it more, as with VARLAB_JAVA_OPTS=-Xmx4g or java -Xmx4g.",
          e);
    }
  }

  public Network read(List<Source> sources) {
    typed = new TypedNetwork();
    for (Source source : sources) {
      Network whole = read(source);
      if (whole != null && sources.size() > 1) {
        throw new BadInputException(
            source.fileName() + " is a whole case, so it cannot be joined to other files.");
      }
      if (whole != null) {
        return finish(whole, source.fileName());
      }
    }
    String name = sources.stream().map(Source::fileName).collect(Collectors.joining("+"));
    return typed.read(name, sources.get(0).stem(), options, notices);
  }

  /** Returns a whole case, or else adds the file's tables to {@code typed}. */
  private @Nullable Network read(Source source) {
    String fileName = source.fileName();
    String lower = fileName.toLowerCase(Locale.ROOT);
    ForeignFormats.refuseByName(fileName);
    if (source.isZip() || source.isOldOffice()) {
      List<Sheet> sheets = Sheets.in(source, notices);
      ForeignFormats.refuse(fileName, sheets);
      sheets.forEach(typed::add);
      return null;
    }
    if (source.isMatFile()) {
      return fromVariables(source, MatFile.read(source));
    }
    String text = source.text(notices);
    ForeignFormats.refuse(fileName, text);
    if (CommonFormat.matches(text)) {
      return CommonFormat.read(source, text, notices);
    }
    if (lower.endsWith(".py") || PYTHON.matcher(text).find()) {
      return MatpowerReader.read(source, PythonScript.evaluate(fileName, text), "ppc.", notices);
    }
    boolean numbersOnly =
        lower.endsWith(".m") && text.lines().allMatch(line -> NUMBERS_ONLY.matcher(line).matches());
    boolean script = lower.endsWith(".m") || MATLAB.matcher(text).find();
    typed.addComments(script ? text : "");
    if (script && !numbersOnly) {
      return fromVariables(source, new ScriptFiles(library, source, notices).evaluate(text));
    }
    typed.add(DelimitedText.read(fileName, numbersOnly ? withoutTrailingComments(text) : text));
    return null;
  }

  private static String withoutTrailingComments(String text) {
    return text.lines()
        .map(
            line ->
                line.stripLeading().matches("[%#].*")
                    ? line
                    : line.replaceFirst("[%#].*", "").replace(',', ' ').replace(']', ' '))
        .collect(Collectors.joining("\n"));
  }

  private @Nullable Network fromVariables(Source source, Workspace variables) {
    String prefix = MatpowerReader.prefixIn(source.fileName(), variables, notices);
    if (prefix != null) {
      return MatpowerReader.read(source, variables, prefix, notices);
    }
    typed.add(source.fileName(), variables);
    return null;
  }

  private Network finish(Network raw, String fileName) {
    Consumer<String> tell = notice -> notices.accept(fileName + ": " + notice);
    if (!options.columns().isEmpty() || !options.slacks().isEmpty() || !options.types().isEmpty()) {
      throw new BadInputException(
          fileName
              + " is a whole case, whose columns and slack are fixed; Cases.reader().columns, Cases.reader().types and Cases.reader().slack are for typed tables.");
    }
    boolean converted = !options.units().equals(FileUnits.NONE);
    if ((options.baseKv() != 0 && !converted) || options.baseMva() != 0) {
      notices.accept(fileName + " has its own bases; the ones given apply only to feeder tables.");
    }
    Network network =
        options.switched(converted ? options.units().convert(raw, options.baseKv(), tell) : raw);
    if (converted || options.explain()) {
      tell.accept(
          Summary.of(network)
              + (converted
                  ? ", from " + options.units().impedance() + " and " + options.units().power()
                  : "")
              + ".");
    }
    Oddities.of(network).forEach(tell);
    CaseUnits.suspicion(network).ifPresent(tell);
    return network;
  }

  /** Writes the format that the file's name asks for. */
  public static void save(Network network, Path file, Consumer<String> notices) {
    if (TableWriter.writes(file)) {
      TableWriter.save(network, file, notices);
    } else if (file.toString().endsWith(".m")) {
      MatpowerWriter.save(network, file, notices);
    } else {
      throw new BadInputException(
          file + " must end in .m for a MATPOWER case, or in .xlsx or .csv for tables.");
    }
  }
}
