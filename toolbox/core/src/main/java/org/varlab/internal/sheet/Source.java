package org.varlab.internal.sheet;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.files.Resources;

/** The bytes of an input file, and the one place where they are limited and decoded. */
public final class Source {
  public static final int MAX_BYTES = 256 << 20;

  private final String fileName;
  private final byte[] bytes;

  private final @Nullable Path folder;

  public Source(String fileName, byte[] bytes) {
    this(fileName, bytes, null);
  }

  private Source(String fileName, byte[] bytes, @Nullable Path folder) {
    this.folder = folder;
    this.fileName = fileName;
    this.bytes = bytes;
  }

  public static Source of(Path named) {
    Path file = DurableFiles.atHome(named);
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the read is limited too.
      if (Files.size(file) > MAX_BYTES) {
        throw tooLarge(file.toString());
      }
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw tooLarge(file.toString());
      }
      return new Source(
          String.valueOf(file.getFileName()), bytes, file.toAbsolutePath().getParent());
    } catch (NoSuchFileException e) {
      throw new BadInputException("There is no file " + file.toAbsolutePath() + ".", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException("You have no permission to read " + file + ".", e);
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** A file packed from the project's data folder. */
  public static Source bundled(String folder, String fileName) {
    return new Source(fileName, Resources.bytes("org/varlab/data/" + folder + "/" + fileName));
  }

  public static BadInputException tooLarge(String what) {
    return new BadInputException(what + " is larger than the limit of 256 MB.");
  }

  public String fileName() {
    return fileName;
  }

  /** The file's name without its extension. */
  public String stem() {
    int dot = fileName.lastIndexOf('.');
    return dot > 0 ? fileName.substring(0, dot) : fileName;
  }

  /** Where the file lies; null if it is not on the disk. */
  public @Nullable Path folder() {
    return folder;
  }

  public byte[] bytes() {
    return bytes;
  }

  public boolean isZip() {
    return startsWith('P', 'K', 3, 4);
  }

  /** Whether it is in the container of xls files, and of encrypted xlsx files. */
  public boolean isOldOffice() {
    return startsWith(0xD0, 0xCF, 0x11, 0xE0);
  }

  public boolean isMatFile() {
    return startsWith('M', 'A', 'T', 'L', 'A', 'B', ' ')
        && bytes.length >= 128
        && (bytes[124] == 0 || bytes[125] == 0);
  }

  /** The text, with no byte-order mark and with every line ending in a line feed alone. */
  public String text(Consumer<String> notices) {
    String text = decode(notices).replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == '\uFEFF') {
      start++;
    }
    while (end > start && (text.charAt(end - 1) == 0x1A || text.charAt(end - 1) == 0)) {
      end--; // DOS's end-of-file mark, or padding
    }
    text = text.substring(start, end);
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(fileName + " is neither a text file nor a workbook.");
    }
    if (text.isBlank()) {
      throw new BadInputException(fileName + " is empty.");
    }
    return text;
  }

  private String decode(Consumer<String> notices) {
    Charset charset = unicodeForm();
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw new BadInputException(
            fileName + " is not valid " + charset + " text. Save it as UTF-8.", e);
      }
      notices.accept(
          fileName
              + " is not UTF-8 and was read as Windows-1252. If a name looks wrong, save the file"
              + " as UTF-8.");
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private Charset unicodeForm() {
    if (startsWith(0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    // Without a mark, UTF-16 shows itself by the zero byte of its first Latin letter.
    if (startsWith(0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      return UTF_16LE;
    }
    if (startsWith(0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  private boolean startsWith(int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
        return false;
      }
    }
    return true;
  }
}
