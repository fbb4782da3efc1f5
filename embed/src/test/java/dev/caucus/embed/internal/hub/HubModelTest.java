package dev.caucus.embed.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.caucus.embed.EncoderException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays the hub on loopback. As the real one does, it sends large files from another server. */
class HubModelTest {
  private static final String COMMIT = "c0".repeat(20);
  // Of "abc": by git hash-object, and from FIPS 180-2.
  private static final String BLOB_SHA1 = "f2ba8f84ab5c1bce84a7b441cb1959cfc7093b7f";
  private static final String SHA256 =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path home;
  private HttpServer hub;
  private HttpServer store;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private volatile String stored = "abc";
  private volatile String linkedTag = SHA256;

  @BeforeEach
  void serve() throws IOException {
    store = start("store", exchange -> send(exchange, 200, stored));
    hub = start("hub", this::answer);
    environment.put("HF_ENDPOINT", address(hub) + "/");
    environment.put("HF_HOME", home.toString());
  }

  private HttpServer start(String name, HttpHandler handler) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              name
                  + " "
                  + exchange.getRequestMethod()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization"));
          handler.handle(exchange);
        });
    server.start();
    return server;
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    var headers = exchange.getResponseHeaders();
    headers.add("X-Repo-Commit", COMMIT);
    if (path.equals("/small")) {
      headers.add("ETag", "W/\"" + BLOB_SHA1 + "\"");
      send(exchange, 200, "abc");
    } else if (!path.startsWith("/org/model/resolve/")) {
      send(exchange, 401, "");
    } else if (path.endsWith("/config.json")) {
      headers.add("Location", "/small");
      send(exchange, 307, "");
    } else if (path.endsWith(COMMIT + "/model.safetensors")) {
      headers.add("X-Linked-Etag", "\"" + linkedTag + "\"");
      headers.add("X-Linked-Size", "88249960");
      headers.add("Location", address(store) + "/signed");
      send(exchange, 302, "");
    } else {
      send(exchange, 404, "");
    }
  }

  private static void send(HttpExchange exchange, int status, String body) throws IOException {
    boolean empty = body.isEmpty() || exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, empty ? -1 : body.length());
    exchange.getResponseBody().write((empty ? "" : body).getBytes(UTF_8));
    exchange.close();
  }

  private static String address(HttpServer server) {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    hub.stop(0);
    store.stop(0);
  }

  private ModelFiles open(String name) {
    return ModelFiles.of(name, "main", environment, log::add);
  }

  private Path weights(String name) {
    return open(name).require("model.safetensors", "");
  }

  @Test
  void fillsTheCacheAsPythonDoes() throws IOException {
    ModelFiles files = open("org/model");
    Path repository = home.resolve("hub/models--org--model");
    assertThat(files.find("1_Pooling/config.json"))
        .hasValue(repository.resolve("snapshots/" + COMMIT + "/1_Pooling/config.json"));
    assertThat(Files.readSymbolicLink(files.require("model.safetensors", "")))
        .hasToString("../../blobs/" + SHA256);
    assertThat(files.find("modules.json")).isEmpty();
    assertThat(repository.resolve("blobs").toFile().list())
        .containsExactlyInAnyOrder(BLOB_SHA1, SHA256);
    assertThat(repository.resolve("refs/main")).hasContent(COMMIT);
    assertThat(repository.resolve(".no_exist/" + COMMIT + "/modules.json")).exists();
    assertThat(log).contains("Downloading model.safetensors of org/model (88,250 kB)");
  }

  @Test
  void aCachedCommitNeedsNoRequest() {
    weights("org/model");
    open("org/model").find("modules.json");
    requests.clear();
    ModelFiles pinned = ModelFiles.of("org/model", COMMIT, environment, log::add);
    assertThat(pinned.require("model.safetensors", "")).hasContent("abc");
    assertThat(pinned.find("modules.json")).isEmpty();
    assertThat(weights("org/model@" + COMMIT)).hasContent("abc");
    assertThat(requests).isEmpty();
  }

  @Test
  void onlyTheHubGetsTheToken() throws IOException {
    Files.writeString(home.resolve("token"), "saved\n");
    open("org/model");
    assertThat(requests).containsOnly("hub HEAD Bearer saved");
    requests.clear();
    environment.put("HF_TOKEN", "s3cret");
    weights("org/model");
    assertThat(requests)
        .containsOnly("hub HEAD Bearer s3cret", "hub GET Bearer s3cret", "store GET null");
  }

  @Test
  void offlineItUsesTheCacheAndGuessesNothing() {
    weights("org/model");
    requests.clear();
    environment.put("HF_HUB_OFFLINE", "1");
    assertThat(weights("org/model")).hasContent("abc");
    assertThatThrownBy(() -> open("org/model").find("modules.json"))
        .hasMessageContainingAll("modules.json", "HF_HUB_OFFLINE");
    assertThatThrownBy(() -> open("org/other"))
        .hasMessageContainingAll("org/other", "HF_HUB_OFFLINE");
    assertThat(requests).isEmpty();
  }

  @Test
  void withoutANetworkItSaysThatItUsesTheCache() {
    weights("org/model");
    hub.stop(0);
    assertThat(weights("org/model")).hasContent("abc");
    assertThat(log).last().asString().startsWith("Using the cached org/model");
    assertThatThrownBy(() -> open("org/other"))
        .isInstanceOf(EncoderException.class)
        .hasMessageContainingAll("cannot download", "name a folder");
  }

  @Test
  void aDamagedFileIsFetchedAgain() throws IOException {
    Files.writeString(weights("org/model"), "abd");
    environment.put("HF_HUB_OFFLINE", "true");
    assertThatThrownBy(() -> weights("org/model")).hasMessageContaining("is damaged");
    environment.remove("HF_HUB_OFFLINE");
    assertThat(weights("org/model")).hasContent("abc");
  }

  @Test
  void aWrongHashOrNoneIsRefused() {
    stored = "abd";
    assertThatThrownBy(() -> weights("org/model")).hasMessageContaining("checksum " + SHA256);
    linkedTag = "../elsewhere";
    assertThatThrownBy(() -> weights("org/model")).hasMessageContaining("without the file's hash");
    assertThat(home.resolve("hub/models--org--model/snapshots")).doesNotExist();
  }

  @Test
  void threadsShareOneDownload() {
    assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> weights("org/model@" + COMMIT)))
        .allSatisfy(file -> assertThat(file).hasContent("abc"));
    assertThat(requests).containsOnlyOnce("store GET null");
  }

  @ParameterizedTest
  @CsvSource({
    "org/typo,set HF_TOKEN",
    "./models/typo,neither",
    "/no/such,neither",
    "org/../x,neither",
    "'',neither"
  })
  void anUnknownNameIsRefused(String name, String message) {
    assertThatThrownBy(() -> open(name))
        .isInstanceOf(EncoderException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theCacheFollowsPythonsVariables() {
    Map<String, String> variables = new HashMap<>(Map.of("HF_TOKEN", "t"));
    assertThat(Hub.of(variables).cache())
        .isEqualTo(Path.of(System.getProperty("user.home"), ".cache/huggingface/hub"));
    variables.put("XDG_CACHE_HOME", "/x");
    assertThat(Hub.of(variables).cache()).hasToString("/x/huggingface/hub");
    variables.put("HF_HOME", "/h");
    assertThat(Hub.of(variables).cache()).hasToString("/h/hub");
    variables.put("HF_HUB_CACHE", "/c");
    assertThat(Hub.of(variables).cache()).hasToString("/c");
    variables.put("HF_ENDPOINT", "mirror");
    assertThatThrownBy(() -> Hub.of(variables)).hasMessageStartingWith("HF_ENDPOINT");
  }
}
