package org.varlab.lab.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.varlab.BadInputException;

/**
 * Starts a second JVM on this class path. A running JVM can neither load the vector module nor
 * change its folder, and a jar's manifest cannot ask for a module.
 */
public final class Jvm {
  private static final String VECTORS = "jdk.incubator.vector";
  private static final String PARENT = "varlab.parent";

  /** Options that suit a short command and would slow or misdirect a long one. */
  private static final List<String> NOT_INHERITED =
      List.of("-XX:TieredStopAtLevel", "-XX:SharedArchiveFile", "-XX:ArchiveClassesAtExit");

  /** What a JVM says as it starts, which is no news to the user. */
  private static final List<String> START_UP_NOISE =
      List.of("WARNING: Using incubator modules", "Picked up ", "NOTE: Picked up ");

  private Jvm() {}

  /** This JVM's executable. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The options that every JVM which computes or draws should have. */
  public static List<String> options() {
    List<String> options = new ArrayList<>();
    if (hasModuleFile(VECTORS)) {
      options.add("--add-modules=" + VECTORS);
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

  /** Runs a main class in a folder, sharing this process's streams, and returns its exit code. */
  public static int run(Class<?> main, List<String> options, List<String> arguments, Path folder)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(java()));
    command.addAll(options());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-X") || option.startsWith("-D"))
        .filter(option -> NOT_INHERITED.stream().noneMatch(option::startsWith))
        .forEach(command::add);
    command.addAll(options);
    command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
    command.add("-D" + StatusLine.TERMINAL + "=" + StatusLine.onTerminal());
    command.addAll(List.of("-cp", classPath(), main.getName()));
    command.addAll(arguments);
    Process child =
        new ProcessBuilder(command)
            .directory(folder.toAbsolutePath().toFile())
            .inheritIO()
            .redirectError(ProcessBuilder.Redirect.PIPE)
            .start();
    try (InputStream errors = child.getErrorStream()) {
      relay(errors);
      return child.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } finally {
      child.destroy();
    }
  }

  /** In a child, ends this JVM as soon as its parent has gone, however that was killed. */
  public static void dieWithParent() {
    Long parent = Long.getLong(PARENT);
    if (parent == null) {
      return;
    }
    Runnable watch =
        () -> {
          while (ProcessHandle.current().parent().filter(p -> p.pid() == parent).isPresent()) {
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
          }
          Runtime.getRuntime().halt(1);
        };
    Thread watcher = new Thread(watch, "varlab-parent-watch");
    watcher.setDaemon(true);
    watcher.start();
  }

  /** This JVM's class path, made absolute. */
  public static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> Path.of(entry).toAbsolutePath().normalize().toString())
        .collect(Collectors.joining(File.pathSeparator));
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
