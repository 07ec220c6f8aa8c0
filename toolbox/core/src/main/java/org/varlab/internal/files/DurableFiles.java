package org.varlab.internal.files;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.varlab.BadInputException;

/**
 * Writes files that are whole and on the disk before they have their name, so that a reader or a
 * crash finds the old content or all of the new. Missing folders are made.
 */
public final class DurableFiles {
  private static final int MOST_LINKS = 40;

  private DurableFiles() {}

  /** Replaces a file, or what a symbolic link points to, and keeps its mode. */
  public static void replace(Path file, byte[] content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A rename would put a plain file in the place of a device or a pipe.
      Files.write(file, content);
      return;
    }
    Path target = behindLinks(file.toAbsolutePath());
    Path draft = draftOf(target);
    try {
      write(draft, content, target);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * As {@link #replace}, for a file that a user named.
   *
   * @throws BadInputException if it cannot be written
   */
  public static void save(Path named, byte[] content) {
    Path file = atHome(named);
    try {
      replace(file, content);
    } catch (IOException e) {
      throw new BadInputException("Cannot write " + file + ": " + reason(e) + ".", e);
    }
  }

  /** Leaves a file that exists as it is, even one that another process makes at this moment. */
  public static void createIfAbsent(Path file, byte[] content) throws IOException {
    Path draft = draftOf(file.toAbsolutePath());
    try {
      write(draft, content, file);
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

  private static String reason(IOException e) {
    if (e instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is a file, but a folder is needed there";
    }
    if (e instanceof AccessDeniedException || e instanceof NoSuchFileException) {
      return "no access to its folder";
    }
    return String.valueOf(
        e instanceof FileSystemException fault ? fault.getReason() : e.getMessage());
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link whose target is still to be made. */
  private static Path behindLinks(Path file) throws IOException {
    Path target = file;
    for (int followed = 0; Files.isSymbolicLink(target); followed++) {
      if (followed == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static Path draftOf(Path file) throws IOException {
    Path folder = file.resolveSibling("");
    // Java 17 refuses to "create" a folder that is a symbolic link.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return Files.createFile(folder.resolve("." + UUID.randomUUID() + ".part"));
  }

  /** A stream and not a channel, which an interrupt would close under a finished run. */
  private static void write(Path draft, byte[] content, Path modeOf) throws IOException {
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      PosixFileAttributeView mode = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (mode != null && Files.exists(modeOf)) {
        var wanted = Files.getPosixFilePermissions(modeOf);
        // Disks without modes, such as a FAT stick, refuse any change of one.
        if (!wanted.equals(mode.readAttributes().permissions())) {
          mode.setPermissions(wanted);
        }
      }
      out.write(content);
      out.getFD().sync();
    }
  }

  /** A path whose leading ~ stands for the home folder, as it does in a shell. */
  public static Path atHome(Path file) {
    Path tilde = file.getFileSystem().getPath("~");
    return file.startsWith(tilde)
        ? Path.of(System.getProperty("user.home")).resolve(tilde.relativize(file))
        : file;
  }
}
