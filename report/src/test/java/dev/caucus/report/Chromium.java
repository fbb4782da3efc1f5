package dev.caucus.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Scanner;
import java.util.stream.Stream;

/** Headless Chromium, driven through the DevTools protocol on its pipe. It needs no network. */
final class Chromium implements AutoCloseable {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --remote-debugging-pipe"
          + " '--host-resolver-rules=MAP * ~NOTFOUND'"
          // As root, it does not start with its sandbox.
          + (System.getProperty("user.name").equals("root") ? " --no-sandbox" : "");

  private final Process process;
  private final Scanner replies;
  private final List<String> problems = new ArrayList<>();
  private final JsonObject envelope = new JsonObject();
  private int calls;

  /** Skips the test if there is no Chromium. */
  Chromium(Path profile) throws IOException {
    Optional<Path> program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), "no chromium on the PATH");
    // The pipe is descriptors 3 and 4, which only a shell can hand over.
    String command = "exec \"$0\" " + FLAGS + " --user-data-dir=\"$1\" 3<&0 4>&1 >&2";
    process =
        new ProcessBuilder("sh", "-c", command, program.get().toString(), profile.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    replies = new Scanner(process.getInputStream(), UTF_8).useDelimiter("\0");
    JsonElement tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    envelope.add(
        "sessionId",
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true)).get("sessionId"));
    for (String domain : List.of("Page", "Runtime", "Log")) {
      call(domain + ".enable", Map.of());
    }
  }

  void open(Path page) throws IOException {
    problems.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    evaluate("document.readyState === 'complete' || new Promise(done => onload = done)");
  }

  JsonElement evaluate(String expression) throws IOException {
    JsonObject reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    if (reply.has("exceptionDetails")) {
      throw new AssertionError(reply);
    }
    return reply.getAsJsonObject("result").get("value");
  }

  /** The text of each element that a selector matches. */
  List<String> texts(String selector) throws IOException {
    return evaluate("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent)")
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  /** The open page's uncaught exceptions, and whatever its policy refused. */
  List<String> problems() {
    return problems;
  }

  private JsonObject call(String method, Map<String, ?> parameters) throws IOException {
    envelope.addProperty("id", ++calls);
    envelope.addProperty("method", method);
    envelope.add("params", new Gson().toJsonTree(parameters));
    process.getOutputStream().write((envelope + "\0").getBytes(UTF_8));
    process.getOutputStream().flush();
    while (true) {
      JsonObject message = JsonParser.parseString(replies.next()).getAsJsonObject();
      if (message.has("error")) {
        throw new AssertionError(message);
      } else if (message.has("id")) {
        return message.getAsJsonObject("result");
      } else if (message
          .get("method")
          .getAsString()
          .matches("Runtime.exceptionThrown|Log.entryAdded")) {
        problems.add(message.toString());
      }
    }
  }

  /** It ends when its pipe does. */
  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    replies.forEachRemaining(ignored -> {});
    process.onExit().join();
  }
}
