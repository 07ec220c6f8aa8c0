package org.varlab.operations;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.varlab.BadInputException;

/**
 * Loads OR-Tools' native library on first use. OR-Tools' own loader unpacks 70 MB at every start,
 * cannot delete them on Windows, and hides why a library does not load. This one unpacks them once,
 * into the user's cache.
 */
final class NativeLibrary {
  /** Windows does not look beside a library for those that it needs, so they are loaded in turn. */
  private static final String WINDOWS_ORDER =
      "zlib1 bz2 abseil_dll re2 libutf8_validity libprotobuf highs libscip ortools jniortools";

  private static final AtomicBoolean LOADED = new AtomicBoolean();

  private NativeLibrary() {}

  static synchronized void load() {
    if (!LOADED.get()) {
      load(platform(System.getProperty("os.name"), System.getProperty("os.arch")));
      LOADED.set(true);
    }
  }

  /** OR-Tools' name for a platform, which is also that of the build's profile for it. */
  static String platform(String system, String processor) {
    String name = system.toLowerCase(Locale.ROOT).replaceFirst(" .*", "");
    return name.replace("windows", "win32").replace("mac", "darwin")
        + "-"
        + processor.replaceFirst("^(amd64|x86_64)$", "x86-64");
  }

  static void load(String platform) {
    String folder = "ortools-" + platform + "/";
    URL packed =
        NativeLibrary.class.getResource("/" + folder + System.mapLibraryName("jniortools"));
    if (packed == null) {
      throw new BadInputException(
          "Linear models and unit commitment need the solver OR-Tools, and this build of VarLab lacks its library for %s. Build VarLab on this computer, or use a jar that was built with \"mvn -Pall-platforms -Dmaven.test.skip package\". The library exists for Linux and macOS on x86-64 and ARM, and for Windows on x86-64."
              .formatted(platform));
    }
    try {
      Path unpacked = unpack(packed, folder);
      String names = platform.startsWith("win32") ? WINDOWS_ORDER : "jniortools";
      for (String name : names.split(" ", -1)) {
        System.load(unpacked.resolve(System.mapLibraryName(name)).toString());
      }
    } catch (IOException | UnsatisfiedLinkError e) {
      throw new BadInputException(
          "The solver OR-Tools could not be loaded (%s). It is unpacked into %s, which needs 75 MB and must allow programs to run; XDG_CACHE_HOME chooses another place. On Windows it also needs Microsoft's Visual C++ Redistributable."
              .formatted(e.getMessage(), cache()),
          e);
    }
  }

  /** Each file appears whole or not at all, so programs that start together can share them. */
  private static Path unpack(URL packed, String folder) throws IOException {
    if (!(packed.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException(packed + " is not in a jar");
    }
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      String version = Long.toHexString(connection.getJarEntry().getCrc());
      Path place = Files.createDirectories(cache().resolve(folder.replace("/", "-" + version)));
      for (JarEntry entry : jar.stream().filter(e -> e.getName().startsWith(folder)).toList()) {
        Path file = place.resolve(entry.getName().substring(folder.length()));
        if (!entry.isDirectory() && file.toFile().length() != entry.getSize()) {
          Path draft = Files.createTempFile(place, "part", null);
          try (InputStream in = jar.getInputStream(entry)) {
            Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
          } catch (IOException e) {
            // Windows refuses to replace a file that another program has just loaded.
            Files.deleteIfExists(draft);
            if (file.toFile().length() != entry.getSize()) {
              throw e;
            }
          }
        }
      }
      return place;
    }
  }

  private static Path cache() {
    String home = System.getenv().getOrDefault("XDG_CACHE_HOME", "").strip();
    Path cache =
        home.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(home);
    return cache.resolve("varlab").toAbsolutePath();
  }
}
