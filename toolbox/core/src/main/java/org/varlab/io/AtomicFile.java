package org.varlab.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.varlab.BadInputException;

/** Writes a file so that a reader, or a crash, finds either the old content or all of the new. */
final class AtomicFile {
  private AtomicFile() {}

  static void write(Path file, byte[] content) {
    Path target = file.toAbsolutePath();
    Path part = target.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(part.getParent());
      try {
        Files.write(part, content);
        Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
      throw new BadInputException(
          "Cannot write "
              + target
              + ": "
              + (reason == null ? "no access to its folder" : reason)
              + ".",
          e);
    }
  }
}
