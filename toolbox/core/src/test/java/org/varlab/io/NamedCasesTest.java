package org.varlab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.cases.CaseLibrary;

/** Every download here goes to a server on the loopback address. */
class NamedCasesTest {
  private static final String CASE = Samples.MATPOWER + "mpc.bus(:, 3:4) = 0.1;";

  @TempDir Path home;

  private final Map<String, String> environment = new HashMap<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private HttpServer server;
  private CaseLibrary library;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    environment.put("XDG_CACHE_HOME", home.toString());
    library = new CaseLibrary(environment, "http://localhost:" + server.getAddress().getPort());
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    requests.add(path);
    byte[] body = (path.contains("portal") ? "<html>Sign in</html>" : CASE).getBytes(UTF_8);
    boolean busy = path.contains("busy") || (path.contains("once") && requests.size() == 1);
    int status = path.contains("missing") ? 404 : busy ? 503 : 200;
    // What arrives of a cut file is a valid case, so only its length can give it away.
    exchange.sendResponseHeaders(status, body.length + (path.contains("cut") ? 100 : 0));
    exchange.getResponseBody().write(body);
    exchange.getResponseBody().flush();
    exchange.close();
  }

  private Network load(String name) {
    return new CaseReader(library).notices(notices::add).load(name);
  }

  @ParameterizedTest
  @CsvSource({
    "case3, /MATPOWER/matpower/95d5a6fabb663167cf7eaff7f67acb41cddbad94/data/",
    "pglib_opf_case3, /power-grid-lib/pglib-opf/dc6be4b2f85ca0e776952ec22cbd4c22396ea5a3/",
    "pglib_opf_case3__api, /power-grid-lib/pglib-opf/dc6be4b2f85ca0e776952ec22cbd4c22396ea5a3/api/"
  })
  void downloadsOnceFromThePinnedCommit(String name, String folder) {
    assertThat(library.isAtHand(name)).isFalse();
    assertThat(load(name))
        .isEqualTo(load(name))
        .hasToString(name + ": 3 buses, 2 branches, 2 generators");
    assertThat(library.isAtHand(name)).isTrue();
    assertThat(requests).containsExactly(folder + name + ".m");
    assertThat(notices).singleElement().asString().startsWith("Downloading " + name);
    assertThat(home.resolve("varlab/cases").toFile().list()).containsExactly(name + ".m");
  }

  @ParameterizedTest
  @CsvSource({
    "case_missing, MATPOWER has no case case_missing",
    "case_busy, status 503",
    "case_cut, Cannot download case_cut",
    "case_portal, holds no network",
    "case9, by its checksum"
  })
  void aFailedDownloadLeavesNothingBehind(String name, String message) {
    assertThatThrownBy(() -> load(name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void aCacheThatCannotBeWrittenDoesNotLoseTheCase() throws IOException {
    Files.createFile(home.resolve("varlab"));
    assertThat(load("case3").buses()).hasSize(3);
    assertThat(notices).last().asString().contains("downloaded again");
  }

  @Test
  void offlineItSaysWhichFileToPutWhere() {
    environment.put("VARLAB_OFFLINE", "1");
    environment.put("VARLAB_CASES", home.toString());
    assertThatThrownBy(() -> load("case3"))
        .hasMessageContainingAll("/data/case3.m as " + home.resolve("case3.m"));
    assertThat(requests).isEmpty();
  }

  @Test
  void bundledComesBeforeTheFolderAndTheFolderBeforeTheCache() throws IOException {
    load("case3");
    environment.put("VARLAB_CASES", home.toString());
    Files.writeString(home.resolve("case3.m"), Samples.MATPOWER + "mpc.baseMVA = 7;");
    Files.writeString(home.resolve("ieee14.m"), Samples.MATPOWER);
    assertThat(load("case3").baseMva()).isEqualTo(7);
    assertThat(load("ieee14").buses()).hasSize(14);
  }

  @Test
  void onlyACasesNameIsEverRequested() {
    assertThatThrownBy(() -> load("ieee31")).hasMessageContaining("one of ieee14, ieee30");
    assertThatThrownBy(() -> load("case/../x")).hasMessageContaining("There is no file");
    assertThatThrownBy(() -> load("case9.m")).hasMessageContaining("There is no file");
    assertThatThrownBy(() -> load(home.toString())).hasMessageContaining("is a folder");
    assertThat(requests).isEmpty();
  }

  @Test
  void refusesAHugeFileUnread() throws IOException {
    Path file = home.resolve("huge.m");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((256L << 20) + 1);
    }
    assertThatThrownBy(() -> load(file.toString())).hasMessageContaining("limit of 256 MB");
  }

  @ParameterizedTest
  @CsvSource({"IEEE 30", "ieee-30", "case 30", "IEEE 30-bus"})
  void suggestsTheNameThatWasMeant(String name) {
    assertThatThrownBy(() -> load(name)).hasMessageEndingWith("Did you mean \"ieee30\"?");
  }

  /** Answers each request with these bytes and closes. Gives the first request's first line. */
  private static Future<String> answerAll(ServerSocket socket, String response) {
    CompletableFuture<String> first = new CompletableFuture<>();
    Thread thread =
        new Thread(
            () -> {
              while (!socket.isClosed()) {
                try (Socket client = socket.accept()) {
                  var in =
                      new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
                  in.mark(1);
                  // 22 opens a TLS handshake, and no line follows it.
                  boolean secure = in.read() == 22;
                  in.reset();
                  first.complete(
                      secure
                          ? "TLS"
                          : in.lines().takeWhile(line -> !line.isEmpty()).toList().get(0));
                  client.getOutputStream().write(response.getBytes(UTF_8));
                } catch (IOException e) {
                  first.completeExceptionally(e);
                }
              }
            });
    thread.setDaemon(true);
    thread.start();
    return first;
  }

  @ParameterizedTest
  @CsvSource({"case9, by its checksum", "case3, gave no length"})
  void aCutFileWithNoLengthIsNotCached(String name, String cause) throws Exception {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Future<String> request =
          answerAll(socket, "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n" + CASE);
      library = new CaseLibrary(environment, "http://localhost:" + socket.getLocalPort());
      assertThatThrownBy(() -> load(name)).hasMessageContaining(cause);
      assertThat(request.get()).startsWith("GET /MATPOWER");
    }
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void goesThroughTheProxyUnlessTheHostIsExempt() throws Exception {
    String host = "localhost:" + server.getAddress().getPort();
    CaseLibrary plain = library;
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Future<String> request =
          answerAll(proxy, "HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n");
      environment.put("HTTPS_PROXY", "localhost:" + proxy.getLocalPort());
      library = new CaseLibrary(environment, "https://" + host);
      assertThatThrownBy(() -> load("case3")).hasMessageContainingAll("proxy", "403");
      assertThat(request.get()).startsWith("CONNECT " + host);
      environment.put("http_proxy", "localhost:" + proxy.getLocalPort());
      environment.put("NO_PROXY", "example.org, localhost");
      library = plain;
      assertThat(load("case3").buses()).hasSize(3);
    }
  }

  @Test
  void aDownloadThatFailsOnceIsTriedAgain() {
    assertThat(load("case_once").buses()).hasSize(3);
    assertThat(requests).hasSize(2);
  }

  @Test
  void anHttpsProxyIsSpokenToInTls() throws Exception {
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Future<String> request = answerAll(proxy, "");
      environment.put("http_proxy", "https://localhost:" + proxy.getLocalPort());
      assertThatThrownBy(() -> load("case3")).hasMessageContaining("Cannot download case3");
      assertThat(request.get()).isEqualTo("TLS");
      assertThat(requests).isEmpty();
    }
  }
}
