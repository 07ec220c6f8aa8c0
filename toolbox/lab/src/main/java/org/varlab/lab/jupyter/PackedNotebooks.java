package org.varlab.lab.jupyter;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.varlab.lab.system.SafeFiles;

/** The notebooks that the build packs into the jar. */
public final class PackedNotebooks {
  private static final String ROOT = "/org/varlab/lab/notebooks";

  /**
   * What unpacking did.
   *
   * @param written the files that were not there before
   * @param kept the files that were there and differ from the jar's
   */
  public record Report(List<Path> written, List<Path> kept) {}

  private PackedNotebooks() {}

  /** Writes into a folder those that it lacks. */
  public static Report unpack(Path folder) throws IOException {
    URL root = Objects.requireNonNull(PackedNotebooks.class.getResource(ROOT), ROOT);
    try {
      if (root.openConnection() instanceof JarURLConnection entry) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry.getJarFileURL().toURI()))) {
          return copy(jar.getPath(ROOT), folder);
        }
      }
      return copy(Path.of(root.toURI()).toRealPath(), folder);
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static Report copy(Path from, Path to) throws IOException {
    Report report = new Report(new ArrayList<>(), new ArrayList<>());
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        Path target = to.resolve(from.relativize(file).toString());
        byte[] content = Files.readAllBytes(file);
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
          SafeFiles.write(target, content);
          report.written().add(target);
        } else if (!Arrays.equals(content, Files.readAllBytes(target))) {
          report.kept().add(target);
        }
      }
    }
    return report;
  }
}
