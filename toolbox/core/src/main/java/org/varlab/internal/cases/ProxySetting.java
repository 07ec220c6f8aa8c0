package org.varlab.internal.cases;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens a connection through the proxy that the environment names, as curl and pip do. */
final class ProxySetting implements AutoCloseable {
  private final URI address;
  private final String setting;
  private @Nullable TlsRelay relay;

  private ProxySetting(URI address, String setting) {
    this.address = address;
    this.setting = setting;
  }

  static ProxySetting of(URI address, Map<String, String> environment) {
    boolean exempt = isExempt(address.getHost(), first(environment, "no_proxy"));
    return new ProxySetting(
        address, exempt ? "" : first(environment, address.getScheme() + "_proxy", "all_proxy"));
  }

  @Override
  public void close() throws IOException {
    if (relay != null) {
      relay.close();
    }
  }

  HttpURLConnection connect() throws IOException {
    if (setting.isEmpty()) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    URI proxy = parse(setting.contains("://") ? setting : "http://" + setting);
    boolean socks = proxy.getScheme().startsWith("socks");
    var place =
        new InetSocketAddress(
            proxy.getHost(), proxy.getPort() >= 0 ? proxy.getPort() : socks ? 1080 : 80);
    if (proxy.getScheme().equalsIgnoreCase("https")) {
      relay = new TlsRelay(proxy.getHost(), proxy.getPort() >= 0 ? proxy.getPort() : 443);
      place = relay.address();
    }
    var connection =
        (HttpURLConnection)
            address
                .toURL()
                .openConnection(new Proxy(socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP, place));
    if (proxy.getUserInfo() != null) {
      String[] login =
          (proxy.getUserInfo() + (proxy.getUserInfo().contains(":") ? "" : ":")).split(":", 2);
      connection.setAuthenticator(
          new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
              return getRequestorType() == RequestorType.PROXY
                  ? new PasswordAuthentication(login[0], login[1].toCharArray())
                  : null;
            }
          });
    }
    return connection;
  }

  /** The message leaves the setting out, since it may hold a password. */
  private static URI parse(String setting) throws IOException {
    String fault = "the proxy in HTTPS_PROXY is no address such as http://proxy.example.org:3128";
    try {
      URI proxy = new URI(setting);
      if (proxy.getHost() == null || proxy.getScheme() == null || proxy.getPort() > 0xFFFF) {
        throw new IOException(fault);
      }
      return proxy;
    } catch (URISyntaxException e) {
      throw new IOException(fault);
    }
  }

  private static boolean isExempt(String host, String list) {
    return Stream.of(list.split("[, ]+", -1))
        .map(entry -> entry.replaceAll("^\\*?\\.|:\\d+$", "").toLowerCase(Locale.ROOT))
        .anyMatch(
            entry ->
                entry.equals("*")
                    || host.equals(entry)
                    || (!entry.isEmpty() && host.endsWith("." + entry)));
  }

  private static String first(Map<String, String> environment, String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
        .map(name -> environment.getOrDefault(name, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }
}
