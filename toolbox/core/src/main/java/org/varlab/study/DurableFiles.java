package org.varlab.study;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes files that are whole and on the disk before they have their name. */
final class DurableFiles {
  private DurableFiles() {}

  static void replace(Path file, byte[] content) throws IOException {
    Path draft = draftOf(file);
    try {
      write(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Leaves a file that exists as it is, even one that another process makes at this moment. */
  static void createIfAbsent(Path file, byte[] content) throws IOException {
    Path draft = draftOf(file);
    try {
      write(draft, content);
      try {
        Files.createLink(file, draft);
      } catch (UnsupportedOperationException | FileSystemException takenOrNoHardLinks) {
        Files.move(draft, file);
      }
    } catch (FileAlreadyExistsException taken) {
      // The other process's file stands.
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Path draftOf(Path file) {
    return file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID() + ".part");
  }

  /** A stream and not a channel, which an interrupt would close under a finished run. */
  private static void write(Path file, byte[] content) throws IOException {
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      out.write(content);
      out.getFD().sync();
    }
  }
}
