package org.varlab.lab.jupyter;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.lab.system.Jvm;
import org.varlab.lab.system.SafeFiles;

/**
 * The kernel as Jupyter knows it. It has its own copy of the jar, so it outlives the checkout.
 *
 * @param folder the kernel's folder, in Jupyter's data folder
 */
public record Installation(Path folder) {
  /** Where this user's Jupyter looks for the kernel. */
  public static Installation forUser() {
    return in(System.getenv(), System.getProperty("os.name"));
  }

  static Installation in(Map<String, String> environment, String system) {
    Path home = variable(environment, "HOME").orElse(Path.of(System.getProperty("user.home")));
    Path usual;
    if (system.startsWith("Windows")) {
      usual =
          variable(environment, "APPDATA")
              .orElse(home.resolve("AppData/Roaming"))
              .resolve("jupyter");
    } else if (system.startsWith("Mac")) {
      usual = home.resolve("Library/Jupyter");
    } else {
      usual =
          variable(environment, "XDG_DATA_HOME")
              .orElse(home.resolve(".local/share"))
              .resolve("jupyter");
    }
    Path data = variable(environment, "JUPYTER_DATA_DIR").orElse(usual);
    return new Installation(data.resolve("kernels/varlab").toAbsolutePath().normalize());
  }

  private static Optional<Path> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name)).filter(v -> !v.isEmpty()).map(Path::of);
  }

  /** Registers a jar as the kernel, and says whether that changed anything. */
  public boolean install(Path source) throws IOException {
    if (!Files.isRegularFile(source)) {
      throw new BadInputException(
          "Only the runnable jar can install the kernel: use ./varlab install or java -jar varlab.jar install.");
    }
    String spec = spec();
    if (Files.exists(jar())
        && Files.mismatch(source, jar()) < 0
        && Files.exists(specFile())
        && Files.readString(specFile()).equals(spec)) {
      return false;
    }
    Files.deleteIfExists(archive());
    SafeFiles.write(jar(), Files.readAllBytes(source));
    SafeFiles.write(specFile(), spec);
    return true;
  }

  /**
   * Runs the kernel once and keeps the classes that it loaded, parsed and verified, for each later
   * start. A JVM that cannot do so only starts more slowly.
   */
  public void archiveClasses() throws IOException, InterruptedException {
    List<String> command = command("-XX:ArchiveClassesAtExit=");
    command.add("--rehearse");
    new ProcessBuilder(command)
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
    SafeFiles.deleteTree(folder);
    return true;
  }

  private String spec() {
    List<String> argv = command("-XX:SharedArchiveFile=");
    argv.add("{connection_file}");
    Map<String, Object> spec = new LinkedHashMap<>();
    spec.put("argv", argv);
    spec.put("display_name", "VarLab");
    spec.put("language", "java");
    // A signal would end the JVM; a message stops only the cell.
    spec.put("interrupt_mode", "message");
    if (!US_ASCII.newEncoder().canEncode(folder.toString())) {
      // Were Jupyter started in the C locale, Java could not open its own jar.
      spec.put("env", Map.of("LC_ALL", "C.UTF-8"));
    }
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec) + "\n";
  }

  private List<String> command(String archiveOption) {
    List<String> command = new ArrayList<>(List.of(Jvm.java()));
    command.addAll(Jvm.options());
    // An archive that no longer fits the JDK is passed over, which needs no warning.
    command.addAll(List.of(archiveOption + archive(), "-Xlog:disable"));
    command.addAll(List.of("-jar", jar().toString(), "kernel"));
    return command;
  }

  private Path jar() {
    return folder.resolve("varlab.jar");
  }

  private Path archive() {
    return folder.resolve("varlab.jsa");
  }

  private Path specFile() {
    return folder.resolve("kernel.json");
  }
}
