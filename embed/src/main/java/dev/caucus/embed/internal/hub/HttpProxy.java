package dev.caucus.embed.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.embed.EncoderException;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxy that {@code https_proxy} or {@code http_proxy} names, which Java itself ignores. */
record HttpProxy(
    String variable, InetSocketAddress socket, @Nullable PasswordAuthentication login) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:http://)?(?:(?<user>[^:/]*)(?::(?<password>[^/]*))?@)?"
              + "(?<host>[\\w.-]+|\\[[0-9a-f:.]+])(?::(?<port>\\d+))?/?");

  /**
   * By default Java sends no password to a proxy for HTTPS. It reads the property once, so call
   * this before any request. The property holds for the whole JVM, and is set only where it is
   * needed.
   */
  static void allowPasswords(Map<String, String> environment) {
    if (find("https_proxy", environment).filter(set -> set.getValue().contains("@")).isPresent()) {
      System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    }
  }

  /** Empty if there is none for this address, or if Java's own property names one. */
  static Optional<HttpProxy> of(URI address, Map<String, String> environment) {
    String scheme = address.getScheme().toLowerCase(Locale.ROOT);
    boolean exempt =
        find("no_proxy", environment).filter(list -> covers(list.getValue(), address)).isPresent();
    return exempt || System.getProperty(scheme + ".proxyHost") != null
        ? Optional.empty()
        : find(scheme + "_proxy", environment).map(set -> parse(set.getKey(), set.getValue()));
  }

  private static Optional<Map.Entry<String, String>> find(
      String variable, Map<String, String> environment) {
    return Stream.of(variable, variable.toUpperCase(Locale.ROOT))
        .map(name -> Map.entry(name, environment.getOrDefault(name, "").strip()))
        .filter(entry -> !entry.getValue().isEmpty())
        .findFirst();
  }

  private static boolean covers(String list, URI address) {
    String host = "." + address.getHost().toLowerCase(Locale.ROOT);
    int usualPort = address.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    String withPort = host + ":" + (address.getPort() < 0 ? usualPort : address.getPort());
    return Stream.of(list.toLowerCase(Locale.ROOT).split("[,\\s]+"))
        .map(entry -> "." + entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            domain -> domain.equals(".*") || host.endsWith(domain) || withPort.endsWith(domain));
  }

  private static HttpProxy parse(String variable, String value) {
    // The value is never shown, as it may hold a password.
    String malformed = variable + " must have the form [http://][USER:PASSWORD@]HOST[:PORT]";
    Matcher parts = FORM.matcher(value);
    if (!parts.matches()) {
      throw new EncoderException(malformed);
    }
    try {
      int port = Integer.parseInt(Objects.toString(parts.group("port"), "80"));
      char[] password = decode(Objects.toString(parts.group("password"), "")).toCharArray();
      String user = parts.group("user");
      return new HttpProxy(
          variable,
          InetSocketAddress.createUnresolved(parts.group("host"), port),
          user == null ? null : new PasswordAuthentication(decode(user), password));
    } catch (IllegalArgumentException badPortOrEscape) {
      throw new EncoderException(malformed);
    }
  }

  private static String decode(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }

  HttpURLConnection open(URI address) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) address.toURL().openConnection(new Proxy(Proxy.Type.HTTP, socket));
    connection.setAuthenticator(
        new Authenticator() {
          // Java would try a wrong password 20 times, which locks accounts.
          private int asked;

          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY && asked++ == 0 ? login : null;
          }
        });
    return connection;
  }

  @Override
  public String toString() {
    return variable + " " + socket.getHostString() + ":" + socket.getPort();
  }
}
