package dev.caucus.embed.internal.hub;

import dev.caucus.embed.EncoderException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;

/**
 * Where the Hugging Face hub and its cache are, by the variables that Python's libraries follow.
 */
record Hub(String endpoint, Path cache, boolean offline, Http http) {
  static Hub of(Map<String, String> environment) {
    Function<String, Optional<String>> variable =
        name ->
            Optional.ofNullable(environment.get(name))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    Function<String, Optional<Path>> path = name -> variable.apply(name).map(Hub::expandHome);
    Path caches = path.apply("XDG_CACHE_HOME").orElse(expandHome("~/.cache"));
    Path home = path.apply("HF_HOME").orElse(caches.resolve("huggingface"));
    String token =
        variable
            .apply("HF_TOKEN")
            .orElseGet(() -> savedToken(path.apply("HF_TOKEN_PATH").orElse(home.resolve("token"))));
    if (!token.matches("\\p{Graph}*")) {
      throw new EncoderException(
          "the Hugging Face token has spaces or odd characters in it; check HF_TOKEN");
    }
    return new Hub(
        checked(variable.apply("HF_ENDPOINT").orElse("https://huggingface.co")),
        path.apply("HF_HUB_CACHE").orElse(home.resolve("hub")),
        variable.apply("HF_HUB_OFFLINE").orElse("").matches("(?i)1|on|yes|true"),
        new Http(environment, token));
  }

  private static Path expandHome(String path) {
    return Path.of(
        path.replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home"))));
  }

  /** The token that {@code hf auth login} has saved. */
  private static String savedToken(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException notLoggedIn) {
      return "";
    }
  }

  private static String checked(String endpoint) {
    try {
      if (Http.isWebAddress(new URI(endpoint))) {
        return endpoint.replaceFirst("/+$", "");
      }
    } catch (URISyntaxException malformed) {
      // Refused below.
    }
    throw new EncoderException("HF_ENDPOINT must be a web address, such as https://huggingface.co");
  }
}
