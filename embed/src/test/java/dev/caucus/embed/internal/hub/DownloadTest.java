package dev.caucus.embed.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.caucus.embed.EncoderException;
import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Scanner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
  private static final String MD5_OF_ABC = "900150983cd24fb0d6963f7d28e17f72"; // RFC 1321
  private static final String CHALLENGE = "407 Who\r\nProxy-Authenticate: Basic realm=\"proxy\"";

  @TempDir Path cache;
  private HttpServer server;
  private final AtomicInteger deliveries = new AtomicInteger();
  private final StringWriter log = new StringWriter();
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> proxied = new CopyOnWriteArrayList<>();
  private final List<String> ranges = new CopyOnWriteArrayList<>();
  private ServerSocket proxy;
  private volatile int status = 308;
  private volatile String location = "";

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/whole", exchange -> deliver(exchange, "abc"));
    server.createContext("/wrong", exchange -> deliver(exchange, "abd"));
    server.createContext("/cut", exchange -> deliver(exchange, "ab"));
    server.createContext(
        "/rest",
        exchange -> {
          ranges.add(exchange.getRequestHeaders().getFirst("Range"));
          exchange.sendResponseHeaders(206, 1);
          exchange.getResponseBody().write('c');
          exchange.close();
        });
    server.createContext("/moved", exchange -> redirect(exchange, 301, "/whole"));
    server.createContext("/loop", exchange -> redirect(exchange, 308, "loop"));
    server.createContext("/to", exchange -> redirect(exchange, status, location));
    server.createContext(
        "/query",
        exchange -> {
          if (exchange.getRequestURI().getQuery() == null) {
            redirect(exchange, 308, "?signed");
          } else {
            deliver(exchange, "abc");
          }
        });
    server.start();
    proxy = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
  }

  /** A proxy that forwards nothing. It notes each request, and answers it itself. */
  private String startProxy(UnaryOperator<String> answer) {
    Runnable accept =
        () -> {
          while (!proxy.isClosed()) {
            try (Socket client = proxy.accept()) {
              String request =
                  new Scanner(client.getInputStream(), UTF_8).useDelimiter("\r\n\r\n").next();
              proxied.add(request);
              String rest = "\r\nConnection: close\r\nContent-Length: 3\r\n\r\nabc";
              client
                  .getOutputStream()
                  .write(("HTTP/1.1 " + answer.apply(request) + rest).getBytes(UTF_8));
            } catch (IOException | NoSuchElementException closed) {
              // The client or the test is done.
            }
          }
        };
    new Thread(accept).start();
    return "127.0.0.1:" + proxy.getLocalPort();
  }

  private static void redirect(HttpExchange exchange, int status, String location)
      throws IOException {
    if (!location.isEmpty()) {
      exchange.getResponseHeaders().add("Location", location);
    }
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  private void deliver(HttpExchange exchange, String body) throws IOException {
    deliveries.incrementAndGet();
    exchange.sendResponseHeaders(200, 3);
    exchange.getResponseBody().write(body.getBytes(UTF_8));
    // JDK 25's server would drop a body that is cut short, and its headers too.
    exchange.getResponseBody().flush();
    exchange.getResponseBody().close();
  }

  @AfterEach
  void stop() throws IOException {
    proxy.close();
    server.stop(0);
  }

  private Path fetch(String path) throws IOException {
    return fetch("http", path);
  }

  private Path fetch(String scheme, String path) throws IOException {
    URI address = URI.create(scheme + "://127.0.0.1:" + server.getAddress().getPort() + path);
    return new Download(
            new Http(environment, ""), address, new Checksum(MD5_OF_ABC), cache.resolve("data"))
        .fetch("data", log::write);
  }

  @Test
  void followsARedirectAndDownloadsOnce() throws IOException {
    assertThat(fetch("/moved")).hasContent("abc");
    assertThat(fetch("/moved")).hasContent("abc");
    assertThat(deliveries).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource({
    "301,/whole",
    "302,../whole",
    "303,/whole/a b",
    "307,/moved",
    "308,../whole",
    "308,/query"
  })
  void followsEveryKindOfRedirect(int status, String location) throws IOException {
    this.status = status;
    this.location = location;
    assertThat(fetch("/to/file")).hasContent("abc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file:///whole", "http://[", "http://127.0.0.1:99999/"})
  void aRedirectToNoWebAddressIsRefused(String location) {
    this.location = location;
    assertThatThrownBy(() -> fetch("/to"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("redirects to '" + location + "'");
  }

  @ParameterizedTest
  @CsvSource({"http_proxy,http://%s/", "HTTP_PROXY,%s"})
  void goesThroughTheProxy(String variable, String form) throws IOException {
    environment.put(variable, form.formatted(startProxy(request -> "200 OK")));
    assertThat(fetch("/absent")).hasContent("abc");
    assertThat(proxied).singleElement().asString().startsWith("GET http://127.0.0.1:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"https_proxy", "HTTPS_PROXY"})
  void aRedirectToHttpsTunnelsWithTheCredentials(String variable) {
    String credentials = Base64.getEncoder().encodeToString("me:s3cret@+".getBytes(UTF_8));
    String host = startProxy(request -> request.contains(credentials) ? "502 Gateway" : CHALLENGE);
    environment.put(variable, "http://me:s3cret%40+@" + host);
    location = "https://127.0.0.1:" + server.getAddress().getPort() + "/whole";
    assertThatThrownBy(() -> fetch("/to"))
        .hasMessageContainingAll("502", variable, host)
        .hasMessageNotContaining("s3cret");
    assertThat(proxied).last().asString().startsWith("CONNECT 127.0.0.1:").contains(credentials);
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "https"})
  void aWrongPasswordIsTriedOnce(String scheme) {
    environment.put(scheme + "_proxy", "me:s3cret@" + startProxy(request -> CHALLENGE));
    assertThatThrownBy(() -> fetch(scheme, "/whole")).hasMessageContaining("407");
    assertThat(proxied).filteredOn(request -> request.contains(": Basic ")).hasSize(1);
  }

  @Test
  void theServerIsNotGivenTheProxysCredentials() {
    String challenge = "401 Who\r\nWWW-Authenticate: Basic realm=\"server\"";
    environment.put("http_proxy", "me:s3cret@" + startProxy(request -> challenge));
    assertThatThrownBy(() -> fetch("/whole")).hasMessageContaining("401");
    assertThat(proxied).singleElement().asString().doesNotContain(": Basic ");
  }

  @ParameterizedTest
  @CsvSource({
    "*,true",
    "'other, example.test',true",
    ".EXAMPLE.test,true",
    "*.example.test,true",
    "www.example.test:443,true",
    "www.example.test:80,false",
    "ample.test,false",
    "',',false"
  })
  void noProxyExemptsHostsAndTheirDomains(String list, boolean exempt) {
    Map<String, String> variables = Map.of("https_proxy", "127.0.0.1:1", "NO_PROXY", list);
    assertThat(HttpProxy.of(URI.create("https://www.example.test/"), variables).isEmpty())
        .isEqualTo(exempt);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "socks5://me:s3cret@127.0.0.1:1",
        "me:s3cret@127.0.0.1:99999",
        "me:s3cret%zz@127.0.0.1:1",
        "http://",
        "a b"
      })
  void aMalformedProxyIsNamedButNotShown(String value) {
    environment.put("http_proxy", value);
    assertThatThrownBy(() -> fetch("/whole"))
        .isInstanceOf(EncoderException.class)
        .hasMessageStartingWith("http_proxy")
        .hasMessageNotContaining("s3cret");
    assertThat(deliveries).hasValue(0);
  }

  @Test
  void replacesADamagedCopy() throws IOException {
    Files.writeString(cache.resolve("data"), "ab");
    assertThat(fetch("/whole")).hasContent("abc");
    assertThat(log.toString()).contains("is damaged");
  }

  @ParameterizedTest
  @CsvSource({"/wrong,checksum", "/cut,broke after 2", "/absent,answered 404", "/loop,redirects"})
  void aFailureLeavesNoFileAndTheNextTryWorks(String path, String cause) throws IOException {
    assertThatThrownBy(() -> fetch(path))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
    assertThat(cache.resolve("data")).doesNotExist();
    // This server ignores a range.
    assertThat(fetch("/whole")).hasContent("abc");
    assertThat(cache.toFile().list()).containsExactly("data");
  }

  @Test
  void goesOnWhereItStopped() throws IOException {
    assertThatThrownBy(() -> fetch("/cut")).isInstanceOf(IOException.class);
    assertThat(fetch("/rest")).hasContent("abc");
    assertThat(ranges).containsExactly("bytes=2-");
  }
}
