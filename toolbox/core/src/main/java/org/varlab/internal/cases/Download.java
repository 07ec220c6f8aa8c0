package org.varlab.internal.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.varlab.BadInputException;
import org.varlab.internal.Interrupts;
import org.varlab.internal.sheet.Source;

/** Fetches one case file whole, or not at all. */
final class Download {
  static final int TIMEOUT_MS = 8_000;
  private static final int TRIES = 3;
  private static final long PAUSE_NANOS = 300_000_000;

  private Download() {}

  /** {@code byHand} tells the user how to do without the download. */
  static byte[] fetch(
      String address, String name, String project, String byHand, Map<String, String> environment) {
    for (int attempt = 1; ; attempt++) {
      try (ProxySetting proxy = ProxySetting.of(URI.create(address), environment)) {
        return fetch(proxy.connect(), name, project);
      } catch (IOException e) {
        if (attempt == TRIES || e instanceof UnknownHostException) {
          throw new BadInputException(
              "Cannot download " + name + ": " + reason(e) + ". " + byHand, e);
        }
      }
      LockSupport.parkNanos(attempt * PAUSE_NANOS);
      Interrupts.check("The download of " + name);
    }
  }

  private static byte[] fetch(HttpURLConnection connection, String name, String project)
      throws IOException {
    connection.setConnectTimeout(TIMEOUT_MS);
    connection.setReadTimeout(TIMEOUT_MS);
    try {
      int status = connection.getResponseCode();
      if (status == HttpURLConnection.HTTP_NOT_FOUND) {
        throw new BadInputException(
            project + " has no case " + name + ". Check the spelling; letter case counts.");
      }
      if (status != HttpURLConnection.HTTP_OK) {
        throw new IOException("the server answered with status " + status);
      }
      return body(connection, name);
    } finally {
      connection.disconnect();
    }
  }

  private static byte[] body(HttpURLConnection connection, String name) throws IOException {
    long declared = connection.getContentLengthLong();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = connection.getInputStream()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        Interrupts.check("The download of " + name);
        if (Math.max(declared, (long) body.size() + count) > Source.MAX_BYTES) {
          throw Source.tooLarge(name);
        }
        body.write(buffer, 0, count);
      }
    }
    if (body.size() < declared) {
      throw new IOException("the connection was cut");
    }
    byte[] bytes = body.toByteArray();
    String expected = checksumOf(name);
    if (!expected.isEmpty() && !expected.equals(sha256(bytes))) {
      throw new IOException("what arrived is cut short or changed, by its checksum");
    }
    // What is left of a cut file may be a valid case that lacks its conversion from ohms.
    if (expected.isEmpty()
        && declared < 0
        && !"chunked".equalsIgnoreCase(connection.getHeaderField("Transfer-Encoding"))) {
      throw new IOException("the server gave no length, so the file may be cut short");
    }
    return bytes;
  }

  /** Empty for a case that has none on record. */
  private static String checksumOf(String name) {
    return new String(Source.bundled("networks", "downloads.sha256").bytes(), UTF_8)
        .lines()
        .filter(line -> line.endsWith(" " + name + ".m"))
        .map(line -> line.substring(0, line.indexOf(' ')))
        .findFirst()
        .orElse("");
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof UnknownHostException) {
      return "there seems to be no network, or " + e.getMessage() + " is not known on it";
    }
    return e instanceof SocketTimeoutException ? "the server does not answer" : "" + e.getMessage();
  }
}
