package dev.caucus.embed.internal.hub;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Makes requests through the environment's proxy, and follows redirects. It is built on {@link
 * HttpURLConnection}, which unlike {@code HttpClient} times out when a body stalls.
 */
public final class Http {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int MOST_REDIRECTS = 20;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final Map<String, String> environment;
  private final String token;

  /** The token, unless it is empty, goes to the server that is asked, and to no other. */
  public Http(Map<String, String> environment, String token) {
    this.environment = environment;
    this.token = token;
    HttpProxy.allowPasswords(environment);
  }

  /**
   * Returns the first answer that is final, and no failure of a server or a proxy.
   *
   * @param isFinal whether an answer will do, although it redirects
   */
  HttpURLConnection request(
      String method, URI address, Map<String, String> headers, Predicate<HttpURLConnection> isFinal)
      throws IOException {
    URI at = address;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      boolean sameServer =
          at.getScheme().equals(address.getScheme())
              && at.getAuthority().equals(address.getAuthority());
      HttpURLConnection answer = send(method, at, headers, sameServer);
      if (!REDIRECTS.contains(answer.getResponseCode()) || isFinal.test(answer)) {
        return answer;
      }
      at = resolve(at, Objects.toString(answer.getHeaderField("Location"), ""));
      answer.disconnect();
    }
    throw new IOException("it redirects more than " + MOST_REDIRECTS + " times");
  }

  private HttpURLConnection send(
      String method, URI address, Map<String, String> headers, boolean withToken)
      throws IOException {
    Optional<HttpProxy> proxy = HttpProxy.of(address, environment);
    HttpURLConnection connection =
        proxy.isPresent()
            ? proxy.get().open(address)
            : (HttpURLConnection) address.toURL().openConnection();
    // By itself it would follow neither a 308 nor a change of scheme.
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setRequestMethod(method);
    // Compression would change a file's length and its tag.
    connection.setRequestProperty("Accept-Encoding", "identity");
    headers.forEach(connection::setRequestProperty);
    if (withToken && !token.isEmpty()) {
      connection.setRequestProperty("Authorization", "Bearer " + token);
    }
    String route = proxy.map(through -> ", through " + through).orElse("");
    int status;
    try {
      status = connection.getResponseCode();
    } catch (IOException broken) {
      throw new IOException(
          broken.getClass().getSimpleName() + ": " + broken.getMessage() + route, broken);
    }
    if (status == HttpURLConnection.HTTP_PROXY_AUTH
        || status >= HttpURLConnection.HTTP_INTERNAL_ERROR) {
      connection.disconnect();
      throw new IOException("the server answered " + status + route);
    }
    return connection;
  }

  private static URI resolve(URI from, String location) throws IOException {
    try {
      // URI.resolve mistakes a base without a path, and a reference that is only a query.
      URI base = from.getRawPath().isEmpty() ? from.resolve("/") : from;
      String reference = location.startsWith("?") ? base.getRawPath() + location : location;
      URI to = base.resolve(new URI(reference.replace(" ", "%20")));
      if (isWebAddress(to) && !location.isEmpty()) {
        return to;
      }
    } catch (URISyntaxException malformed) {
      // Refused below.
    }
    throw new IOException("it redirects to '" + location + "', which is not a web address");
  }

  static boolean isWebAddress(URI address) {
    return String.valueOf(address.getScheme()).matches("(?i)https?")
        && address.getHost() != null
        && address.getPort() <= 0xFFFF;
  }
}
