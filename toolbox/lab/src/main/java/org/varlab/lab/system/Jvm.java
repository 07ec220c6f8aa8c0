package org.varlab.lab.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.varlab.BadInputException;

/**
 * Starts a second JVM on this class path. A running JVM can neither load the vector module nor
 * change its folder, and a jar's manifest cannot ask for a module.
 */
public final class Jvm {
  /** The option for a child that spends most of its short life compiling cells. */
  public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private static final String VECTORS = "jdk.incubator.vector";

  /** From this release on, Java warns when the linear solver's library is loaded without leave. */
  private static final int WARNS_OF_NATIVE_CODE = 24;

  /** Options that suit a short command and would slow or misdirect a long one. */
  private static final List<String> NOT_INHERITED =
      List.of("-XX:TieredStopAtLevel", "-XX:SharedArchiveFile", "-XX:ArchiveClassesAtExit");

  /** With no more than these, the default collector's threads cost more than they save. */
  private static final int FEW_CORES = 4;

  /** What a JVM says as it starts, which is no news to the user. */
  private static final List<String> START_UP_NOISE =
      List.of("WARNING: Using incubator modules", "Picked up ", "NOTE: Picked up ");

  /** How long a child that is told to stop has to tidy up, as by cancelling its cluster jobs. */
  private static final long GRACE_SECONDS = 20;

  private static final Set<Process> CHILDREN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Jvm::stopChildren));
  }

  private Jvm() {}

  /** This JVM's executable. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", isWindows() ? "java.exe" : "java")
        .toString();
  }

  /** The options that every JVM which computes or draws should have. */
  public static List<String> options() {
    List<String> options = new ArrayList<>();
    if (hasModuleFile(VECTORS)) {
      options.add("--add-modules=" + VECTORS);
    }
    if (Runtime.version().feature() >= WARNS_OF_NATIVE_CODE) {
      options.add("--enable-native-access=ALL-UNNAMED");
    }
    options.add("-Djava.awt.headless=true");
    options.add("-Dfile.encoding=UTF-8");
    return options;
  }

  /** Whether a child would have vector lanes that this JVM lacks. */
  public static boolean childWouldBeFaster() {
    return ModuleLayer.boot().findModule(VECTORS).isEmpty() && hasModuleFile(VECTORS);
  }

  private static boolean hasModuleFile(String name) {
    return ModuleFinder.ofSystem().find(name).isPresent();
  }

  /** Refuses a Java runtime that cannot compile cells. */
  public static void requireJShell() {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new BadInputException(
          "Notebooks need a full JDK, 17 or newer, but the Java runtime in "
              + System.getProperty("java.home")
              + " has no JShell. Install a JDK and point JAVA_HOME at it.");
    }
  }

  /** Whether this is Windows. */
  public static boolean isWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  /** Runs a main class in a folder, sharing this process's streams, and returns its exit code. */
  public static int run(Class<?> main, List<String> options, List<String> arguments, Path folder)
      throws IOException {
    List<String> command = command(options);
    command.addAll(List.of("-cp", ClassPath.join(ClassPath.entries()), main.getName()));
    command.addAll(arguments);
    ProcessBuilder child = new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile());
    ClassPath.passOn(child);
    return await(child);
  }

  /** The start of a child's command line: Java, this JVM's options and then those given. */
  static List<String> command(List<String> options) {
    List<String> command = new ArrayList<>(List.of(java()));
    command.addAll(options());
    List<String> own = ManagementFactory.getRuntimeMXBean().getInputArguments();
    if (Runtime.getRuntime().availableProcessors() <= FEW_CORES
        && own.stream().noneMatch(option -> option.matches("-XX:[-+]Use\\w+GC"))) {
      command.add("-XX:+UseSerialGC");
    }
    own.stream()
        .filter(option -> option.startsWith("-X") || option.startsWith("-D"))
        .filter(option -> NOT_INHERITED.stream().noneMatch(option::startsWith))
        .forEach(command::add);
    command.add("-D" + Orphans.PARENT + "=" + ProcessHandle.current().pid());
    command.add("-D" + StatusLine.TERMINAL + "=" + StatusLine.onTerminal());
    command.addAll(options);
    if (options.contains(QUICK_START)) {
      // Without the optimising compiler, vectors are slower than their scalar twins.
      command.remove("--add-modules=" + VECTORS);
    }
    return command;
  }

  static int await(ProcessBuilder builder) throws IOException {
    Process child = builder.inheritIO().redirectError(ProcessBuilder.Redirect.PIPE).start();
    CHILDREN.add(child);
    try (InputStream errors = child.getErrorStream()) {
      relay(errors);
      return child.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } finally {
      child.destroy();
      CHILDREN.remove(child);
    }
  }

  private static void stopChildren() {
    // Process.destroy would also close the stream on which a child says its last words.
    CHILDREN.forEach(child -> child.toHandle().destroy());
    CHILDREN.forEach(
        child -> child.onExit().completeOnTimeout(child, GRACE_SECONDS, TimeUnit.SECONDS).join());
  }

  private static void relay(InputStream errors) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = errors.read(); next >= 0; next = errors.read()) {
      line.write(next);
      if (next == '\n' || next == '\r') {
        if (START_UP_NOISE.stream().noneMatch(line.toString(ISO_8859_1)::startsWith)) {
          line.writeTo(System.err);
          System.err.flush();
        }
        line.reset();
      }
    }
    line.writeTo(System.err);
  }
}
