package org.varlab.lab.jupyter;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.internal.files.Resources;
import org.varlab.lab.system.ClassPath;
import org.varlab.lab.system.Jvm;
import org.varlab.lab.system.SafeFiles;

/**
 * The kernel as Jupyter knows it. It has its own copy of the jar, so it outlives the checkout.
 *
 * @param folder the kernel's folder, in Jupyter's data folder
 */
public record Installation(Path folder) {
  private static final String MAIN_CLASS = "org.varlab.lab.Main";
  private static final List<String> LOGOS =
      List.of("logo-32x32.png", "logo-64x64.png", "logo-svg.svg");
  private static final int MOST_JARS = 20;

  /**
   * A heap that starts small and grows only for what must be kept, up to Java's own limit of a
   * quarter of the machine's memory. The other collectors take more than twice as much, and Java
   * would refuse to start if JAVA_TOOL_OPTIONS chose one as well.
   */
  private static final List<String> THRIFT =
      List.of(
          "-Xms64m", "-XX:NewSize=32m", "-XX:+UseSerialGC", "-XX:-UseG1GC", "-XX:-UseParallelGC");

  /** Where this user's Jupyter looks for the kernel. */
  public static Installation forUser() {
    return in(System.getenv(), System.getProperty("os.name"));
  }

  /** Where every Jupyter of an environment looks, or of the machine for {@code /usr/local}. */
  public static Installation under(Path prefix) {
    return inData(prefix.resolve("share/jupyter"));
  }

  /** Follows {@code jupyter_core.paths.jupyter_data_dir}. */
  static Installation in(Map<String, String> environment, String system) {
    Path home = variable(environment, "HOME").orElse(Path.of(System.getProperty("user.home")));
    boolean platformDirs =
        !environment
            .getOrDefault("JUPYTER_PLATFORM_DIRS", "0")
            .matches("(?i)no?|false|off|0(\\.0)?");
    Path usual;
    if (system.startsWith("Windows")) {
      usual =
          variable(environment, platformDirs ? "LOCALAPPDATA" : "APPDATA")
              .orElse(home.resolve(platformDirs ? "AppData/Local" : "AppData/Roaming"))
              .resolve(platformDirs ? "Jupyter" : "jupyter");
    } else if (system.startsWith("Mac")) {
      usual =
          platformDirs
              ? variable(environment, "XDG_DATA_HOME")
                  .orElse(home.resolve("Library/Application Support"))
                  .resolve("Jupyter")
              : home.resolve("Library/Jupyter");
    } else {
      usual =
          variable(environment, "XDG_DATA_HOME")
              .orElse(home.resolve(".local/share"))
              .resolve("jupyter");
    }
    return inData(variable(environment, "JUPYTER_DATA_DIR").orElse(usual));
  }

  private static Installation inData(Path data) {
    return new Installation(data.resolve("kernels/varlab").toAbsolutePath().normalize());
  }

  private static Optional<Path> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name)).filter(v -> !v.isEmpty()).map(Path::of);
  }

  /**
   * Registers a jar as the kernel.
   *
   * @param extras the user's jars, which stay where they are
   * @return what to give to {@link #archiveClasses}; empty if the kernel was already just so
   */
  public Optional<List<String>> install(Path source, List<Path> extras) throws IOException {
    if (!Files.isRegularFile(source)) {
      throw new BadInputException(
          "Only the runnable jar can install the kernel: use ./varlab install or java -jar varlab.jar install.");
    }
    Optional<Path> present = copyOf(source);
    Path jar = present.isPresent() ? present.get() : copy(source);
    String spec = spec(command(jar, extras, "-XX:SharedArchiveFile="));
    if (present.isPresent()
        && Files.exists(specFile())
        && Files.readString(specFile()).equals(spec)) {
      return Optional.empty();
    }
    for (String logo : LOGOS) {
      SafeFiles.write(folder.resolve(logo), Resources.bytes("org/varlab/lab/" + logo));
    }
    SafeFiles.write(specFile(), spec);
    for (Path file : jarsAndArchives()) {
      if (!file.equals(jar)) {
        deleteUnlessInUse(file);
      }
    }
    return Optional.of(command(jar, extras, "-XX:ArchiveClassesAtExit="));
  }

  /**
   * Runs the kernel once and keeps the classes that it loaded, parsed and verified, for each later
   * start. A JVM that cannot do so only starts more slowly.
   */
  public static void archiveClasses(List<String> kernel) throws IOException, InterruptedException {
    ProcessBuilder rehearsal = new ProcessBuilder(new ArrayList<>(kernel));
    rehearsal.command().add("--rehearse");
    rehearsal
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
  }

  /** Removes the kernel, and says whether there was one. */
  public boolean uninstall() throws IOException {
    if (!Files.exists(folder)) {
      return false;
    }
    Files.deleteIfExists(specFile());
    for (Path file : jarsAndArchives()) {
      if (!deleteUnlessInUse(file)) {
        throw new BadInputException(
            "Jupyter no longer offers the kernel, but %s cannot be removed. Shut down the kernels that are running, and uninstall again."
                .formatted(file));
      }
    }
    SafeFiles.deleteTree(folder);
    return true;
  }

  private Optional<Path> copyOf(Path source) throws IOException {
    for (Path file : jarsAndArchives()) {
      if (Files.mismatch(source, file) < 0) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  /** Windows lets nobody replace the jar of a running kernel, so the new one may go beside it. */
  private Path copy(Path source) throws IOException {
    byte[] content = Files.readAllBytes(source);
    for (int n = 1; ; n++) {
      Path jar = folder.resolve(n == 1 ? "varlab.jar" : "varlab-" + n + ".jar");
      try {
        SafeFiles.write(jar, content);
        return jar;
      } catch (FileSystemException e) {
        if (n == MOST_JARS || !Files.exists(jar)) {
          throw e;
        }
      }
    }
  }

  private List<Path> jarsAndArchives() throws IOException {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(folder, "varlab{,-[0-9]*}.{jar,jsa}")) {
        files.forEach(found::add);
      }
    }
    return found;
  }

  private static boolean deleteUnlessInUse(Path file) {
    // Unlike Files.delete, this removes a read-only file on Windows, as an archive is.
    return file.toFile().delete();
  }

  private String spec(List<String> kernel) {
    List<String> argv = new ArrayList<>(kernel);
    argv.add("{connection_file}");
    Map<String, Object> spec = new LinkedHashMap<>();
    spec.put("argv", argv);
    spec.put("display_name", "VarLab");
    spec.put("language", "java");
    // A signal would end the JVM; a message stops only the cell.
    spec.put("interrupt_mode", "message");
    Map<String, String> environment = new LinkedHashMap<>();
    // On Linux each thread would otherwise keep the memory that it has freed.
    environment.put("MALLOC_ARENA_MAX", "2");
    if (!US_ASCII.newEncoder().canEncode(String.join("", argv))) {
      // Were Jupyter started in the C locale, Java could not open its own jar.
      environment.put("LC_ALL", "C.UTF-8");
    }
    spec.put("env", environment);
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec) + "\n";
  }

  private static List<String> command(Path jar, List<Path> extras, String archiveOption) {
    List<String> command = new ArrayList<>(List.of(Jvm.java()));
    command.addAll(Jvm.options());
    command.addAll(THRIFT);
    // An archive that no longer fits the JDK is passed over, which needs no warning.
    command.add(archiveOption + jar.toString().replaceFirst("jar$", "jsa"));
    command.add("-Xlog:disable");
    if (extras.isEmpty()) {
      command.addAll(List.of("-jar", jar.toString()));
    } else {
      List<Path> entries = new ArrayList<>(List.of(jar));
      entries.addAll(extras);
      command.addAll(List.of("-cp", ClassPath.join(entries), MAIN_CLASS));
    }
    command.add("kernel");
    return command;
  }

  private Path specFile() {
    return folder.resolve("kernel.json");
  }
}
