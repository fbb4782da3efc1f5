package dev.caucus.app.images;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.caucus.app.cli.UserException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadTest {
  private static final String MD5_OF_ABC = "900150983cd24fb0d6963f7d28e17f72"; // RFC 1321

  @TempDir Path cache;
  private HttpServer server;
  private final AtomicInteger deliveries = new AtomicInteger();
  private final StringWriter log = new StringWriter();

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/whole", exchange -> deliver(exchange, "abc"));
    server.createContext("/wrong", exchange -> deliver(exchange, "abd"));
    server.createContext("/cut", exchange -> deliver(exchange, "ab"));
    server.createContext(
        "/moved",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/whole");
          exchange.sendResponseHeaders(301, -1);
          exchange.close();
        });
    server.start();
  }

  private void deliver(HttpExchange exchange, String body) throws IOException {
    deliveries.incrementAndGet();
    exchange.sendResponseHeaders(200, 3);
    exchange.getResponseBody().write(body.getBytes(UTF_8));
    exchange.getResponseBody().close();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Path fetch(String path) throws IOException {
    URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
    return new Download(address, MD5_OF_ABC, cache.resolve("data")).fetch(new PrintWriter(log));
  }

  @Test
  void followsARedirectAndDownloadsOnce() throws IOException {
    assertThat(fetch("/moved")).hasContent("abc");
    assertThat(fetch("/moved")).hasContent("abc");
    assertThat(deliveries).hasValue(1);
  }

  @Test
  void replacesADamagedCopy() throws IOException {
    Files.writeString(cache.resolve("data"), "ab");
    assertThat(fetch("/whole")).hasContent("abc");
    assertThat(log.toString()).contains("is damaged");
  }

  @ParameterizedTest
  @CsvSource({"/wrong,MD5 checksum", "/cut,try again", "/absent,answered 404"})
  void aFailureLeavesNothingInTheCache(String path, String cause) {
    assertThatThrownBy(() -> fetch(path))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll(path, cause, "--data");
    assertThat(cache).isEmptyDirectory();
  }

  @Test
  void theCacheFollowsTheXdgVariable() {
    assertThat(ImageSources.cache(Map.of("XDG_CACHE_HOME", "x"))).isEqualTo(Path.of("x", "caucus"));
    assertThat(ImageSources.cache(Map.of())).endsWithRaw(Path.of(".cache", "caucus"));
  }
}
