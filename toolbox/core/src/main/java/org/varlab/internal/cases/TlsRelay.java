package org.varlab.internal.cases;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/**
 * Java speaks only plain HTTP to a proxy. For an {@code https://} proxy it speaks to this relay on
 * the loopback address, which passes everything on through TLS. The relay lasts for one download.
 */
final class TlsRelay implements AutoCloseable {
  private final ServerSocket server;

  TlsRelay(String host, int port) throws IOException {
    // The first connection is made here, so that the user is told of a bad certificate.
    Socket first = secure(host, port);
    server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    inBackground(
        () -> {
          try (first) {
            for (boolean fresh = true; ; fresh = false) {
              Socket near = server.accept();
              Socket far = fresh ? first : secure(host, port);
              inBackground(() -> pass(near, far));
              inBackground(() -> pass(far, near));
            }
          } catch (IOException closed) {
            // The download has ended, or its connection will report the failure.
          }
        });
  }

  InetSocketAddress address() {
    return new InetSocketAddress(server.getInetAddress(), server.getLocalPort());
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private static Socket secure(String host, int port) throws IOException {
    SSLSocket socket = (SSLSocket) SSLSocketFactory.getDefault().createSocket();
    try {
      SSLParameters checks = socket.getSSLParameters();
      checks.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(checks);
      socket.setSoTimeout(Download.TIMEOUT_MS);
      socket.connect(new InetSocketAddress(host, port), Download.TIMEOUT_MS);
      socket.startHandshake();
      socket.setSoTimeout(0);
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private static void pass(Socket from, Socket to) {
    try (from;
        to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException ended) {
      // Closing both sockets tells each end.
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "proxy relay");
    thread.setDaemon(true);
    thread.start();
  }
}
