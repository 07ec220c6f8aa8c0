package org.varlab.lab.marking;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.varlab.BadInputException;

/** Unpacks an archive that came from outside, within its folder and within a size. */
final class ZipArchive {
  private static final int MOST_ENTRIES = 20_000;

  private final String name;
  private final int mostMegabytes;
  private long room;

  private ZipArchive(Path zip, int mostMegabytes) {
    this.name = String.valueOf(zip.getFileName());
    this.mostMegabytes = mostMegabytes;
    this.room = mostMegabytes * 1_000_000L;
  }

  /** Writes only plain files and folders. A link comes out as a file that holds its target. */
  static void unpack(Path zip, Path folder, int mostMegabytes) throws IOException {
    ZipArchive archive = new ZipArchive(zip, mostMegabytes);
    try (ZipFile file = open(zip)) {
      archive.unpack(file, folder);
    } catch (ZipException | EOFException | FileAlreadyExistsException e) {
      throw archive.refused("it is damaged, has a password, or is no zip archive");
    } catch (InvalidPathException e) {
      throw archive.refused("this system cannot name its entry " + e.getInput());
    }
  }

  private static ZipFile open(Path zip) throws IOException {
    try {
      return new ZipFile(zip.toFile());
    } catch (ZipException notUtf8) {
      // Windows writes names in its old code page.
      return new ZipFile(zip.toFile(), Charset.forName("IBM437"));
    }
  }

  private void unpack(ZipFile file, Path folder) throws IOException {
    if (file.size() > MOST_ENTRIES) {
      throw refused("it has more than the limit of 20,000 entries");
    }
    List<? extends ZipEntry> entries = Collections.list(file.entries());
    for (ZipEntry entry : entries) {
      if (pathOf(entry).matches("(?s)/.*|[A-Za-z]:.*|(.*/)?\\.\\.[. ]*(/.*)?")) {
        throw refused("its entry " + entry.getName() + " points outside it");
      }
    }
    if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > room) {
      throw tooLarge();
    }
    for (ZipEntry entry : entries) {
      Path target = folder.resolve(pathOf(entry));
      if (pathOf(entry).endsWith("/")) {
        Files.createDirectories(target);
      } else {
        Files.createDirectories(target.resolveSibling(""));
        try (InputStream in = file.getInputStream(entry);
            OutputStream out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
          copy(in, out);
        }
      }
    }
  }

  /** Counts what comes out, since an entry can understate its size. */
  private void copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      room -= count;
      if (room < 0) {
        throw tooLarge();
      }
      out.write(buffer, 0, count);
    }
  }

  private static String pathOf(ZipEntry entry) {
    return entry.getName().replace('\\', '/');
  }

  private BadInputException tooLarge() {
    return refused("it unpacks to more than the limit of " + mostMegabytes + " MB");
  }

  private BadInputException refused(String why) {
    return new BadInputException(name + " is refused: " + why + ".");
  }
}
