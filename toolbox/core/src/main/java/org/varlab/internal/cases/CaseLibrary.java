package org.varlab.internal.cases;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Source;

/** Finds a case by name: bundled, in the user's folder, in the cache, or at its project's home. */
public final class CaseLibrary {
  public static final List<String> BUNDLED =
      List.of(
          "ieee14",
          "ieee30",
          "ieee57",
          "ieee118",
          "ieee300",
          "feeder17",
          "feeder17-corrected",
          "feeder69",
          "feeder69-ties");

  private static final String MATPOWER =
      "/MATPOWER/matpower/95d5a6fabb663167cf7eaff7f67acb41cddbad94/data/";
  private static final String PGLIB =
      "/power-grid-lib/pglib-opf/dc6be4b2f85ca0e776952ec22cbd4c22396ea5a3/";

  private static final int MOST_JOINED = 20;

  private final Map<String, String> environment;
  private final String server;

  public CaseLibrary(Map<String, String> environment, String server) {
    this.environment = environment;
    this.server = server;
  }

  public static CaseLibrary standard() {
    return new CaseLibrary(System.getenv(), "https://raw.githubusercontent.com");
  }

  static boolean isPublicName(String name) {
    return name.matches("(case|pglib_opf_)\\w{1,100}");
  }

  public boolean isAtHand(String nameOrPath) {
    return BUNDLED.contains(nameOrPath.toLowerCase(Locale.ROOT))
        || onDisk(nameOrPath) != null
        || (nameOrPath.contains("+") && joined(nameOrPath).stream().allMatch(Files::exists));
  }

  /** Hands the files of a case to a reader, and returns what that makes of them. */
  <T> T open(String nameOrPath, Function<List<Source>, T> reader, Consumer<String> notices) {
    String lower = nameOrPath.toLowerCase(Locale.ROOT);
    if (BUNDLED.contains(lower)) {
      Stream<String> names =
          lower.endsWith("-ties") ? Stream.of(lower.replace("-ties", ""), lower) : Stream.of(lower);
      String ending = lower.startsWith("ieee") ? "cdf.txt" : ".csv";
      return reader.apply(names.map(name -> Source.bundled("networks", name + ending)).toList());
    }
    Path file = onDisk(nameOrPath);
    if (file != null) {
      return reader.apply(List.of(Source.of(file)));
    }
    if (nameOrPath.contains("+")) {
      return reader.apply(joined(nameOrPath).stream().map(Source::of).toList());
    }
    if (isPublicName(nameOrPath)) {
      return download(nameOrPath, reader, notices);
    }
    String meant = lower.replaceAll("[ _-]|bus(es)?|system", "");
    for (String known : BUNDLED) {
      if (known.replace("-", "").equals(meant) || known.equals(meant.replace("case", "ieee"))) {
        throw new BadInputException(
            "There is no case or file named "
                + Faults.quote(nameOrPath)
                + ". Did you mean \""
                + known
                + "\"?");
      }
    }
    if (!isName(nameOrPath) && !nameOrPath.isBlank()) {
      return reader.apply(List.of(Source.of(path(nameOrPath)))); // says why the file cannot be read
    }
    throw new BadInputException(
        "There is no case or file named \""
            + nameOrPath
            + "\". Give a file's path, a MATPOWER or PGLib name such as case94pi or"
            + " pglib_opf_case118_ieee, or one of "
            + String.join(", ", BUNDLED)
            + ".");
  }

  /** The files of a+b. A + may also be part of a name, and the longest that exists wins. */
  private static List<Path> joined(String paths) {
    List<String> pieces = List.of(paths.split("\\+", MOST_JOINED));
    List<Path> files = new ArrayList<>();
    for (int start = 0, end; start < pieces.size(); start = end) {
      end = pieces.size();
      while (end > start + 1
          && !Files.isRegularFile(path(String.join("+", pieces.subList(start, end))))) {
        end--;
      }
      String name = String.join("+", pieces.subList(start, end));
      // The later files of data/lines.csv+loads.csv may lie beside the first.
      Path sibling = files.isEmpty() ? path(name) : files.get(0).resolveSibling(path(name));
      files.add(!Files.exists(path(name)) && Files.isRegularFile(sibling) ? sibling : path(name));
    }
    return files;
  }

  private @Nullable Path onDisk(String nameOrPath) {
    List<Path> places = new ArrayList<>(List.of(path(nameOrPath)));
    if (isName(nameOrPath)) {
      String folder = variable("VARLAB_CASES");
      if (!folder.isEmpty()) {
        places.add(path(folder).resolve(pglibGroup(nameOrPath) + nameOrPath + ".m"));
        for (String extension :
            List.of(".m", ".csv", ".tsv", ".xlsx", ".txt", ".cdf", ".mat", ".py", ".xls")) {
          places.add(path(folder).resolve(nameOrPath + extension));
        }
      }
      places.add(cached(nameOrPath));
    }
    return places.stream()
        .filter(p -> Files.exists(p) && !Files.isDirectory(p))
        .findFirst()
        .orElse(null);
  }

  private <T> T download(String name, Function<List<Source>, T> reader, Consumer<String> notices) {
    boolean pglib = name.startsWith("pglib_opf_");
    String project = pglib ? "PGLib-OPF" : "MATPOWER";
    String address = server + (pglib ? PGLIB + pglibGroup(name) : MATPOWER) + name + ".m";
    String folder = variable("VARLAB_CASES");
    String byHand =
        "Save "
            + address
            + " as "
            + (folder.isEmpty()
                ? cached(name) + ", or in a folder that VARLAB_CASES names"
                : path(folder).resolve(name + ".m"))
            + ".";
    if (!List.of("", "0", "false").contains(variable("VARLAB_OFFLINE"))) {
      throw new BadInputException(
          name + " is not on this computer, and VARLAB_OFFLINE turns downloads off. " + byHand);
    }
    notices.accept("Downloading " + name + " from " + project + " to " + cached(name));
    Source source =
        new Source(name + ".m", Download.fetch(address, name, project, byHand, environment));
    T network = reader.apply(List.of(source)); // first, so that the cache never keeps a bad file
    try {
      DurableFiles.save(cached(name), source.bytes());
    } catch (BadInputException e) {
      notices.accept(e.getMessage() + " The case will be downloaded again next time.");
    }
    return network;
  }

  /** PGLib keeps its congested and small-angle variants in folders of their own. */
  private static String pglibGroup(String name) {
    return name.endsWith("__api") ? "api/" : name.endsWith("__sad") ? "sad/" : "";
  }

  private Path cached(String name) {
    String home = variable("XDG_CACHE_HOME");
    Path cache = home.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : path(home);
    return cache.resolve("varlab").resolve("cases").resolve(name + ".m");
  }

  private String variable(String name) {
    return environment.getOrDefault(name, "").strip();
  }

  private static boolean isName(String text) {
    return text.matches("[\\w-]{1,120}");
  }

  private static Path path(String text) {
    try {
      return DurableFiles.atHome(Path.of(text));
    } catch (InvalidPathException e) {
      throw new BadInputException(Faults.quote(text) + " is not a valid path here.", e);
    }
  }
}
