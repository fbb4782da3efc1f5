package dev.caucus.embed.internal.model;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.caucus.embed.internal.hub.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One of a model's JSON files. A value that is missing or of the wrong type is refused by its name.
 */
record JsonFile(ModelFiles files, String name, JsonElement root) {
  private static final Gson GSON = new Gson();

  /** A file that the model lacks has no values. */
  static JsonFile optional(ModelFiles files, String name) {
    return files
        .find(name)
        .map(path -> read(files, name, path))
        .orElse(new JsonFile(files, name, new JsonObject()));
  }

  static JsonFile required(ModelFiles files, String name) {
    return read(
        files, name, files.require(name, "name the folder that save_pretrained has written"));
  }

  static JsonFile read(ModelFiles files, String name, Path path) {
    try {
      return parse(files, name, Files.readString(path));
    } catch (IOException unreadable) {
      throw files.damaged(name, unreadable.toString());
    }
  }

  static JsonFile parse(ModelFiles files, String name, String text) {
    try {
      JsonElement root = JsonParser.parseString(text);
      if (root.isJsonObject() || root.isJsonArray()) {
        return new JsonFile(files, name, root);
      }
    } catch (JsonParseException malformed) {
      // Refused below.
    }
    throw files.damaged(name, "it is not valid JSON");
  }

  /** Takes keys with slashes between them. Empty for null too. */
  Optional<JsonElement> element(String path) {
    JsonElement at = root;
    for (String key : path.split("/", -1)) {
      at = at instanceof JsonObject object ? object.get(key) : null;
    }
    return Optional.ofNullable(at).filter(value -> !value.isJsonNull());
  }

  <T> Optional<T> find(String path, Class<T> type) {
    return element(path).map(value -> convert(path, value, type));
  }

  <T> T get(String path, Class<T> type) {
    return find(path, type).orElseThrow(() -> files.damaged(name, "it lacks " + path));
  }

  /** The value of the first of some keys that the file has, which must be positive. */
  int count(String... paths) {
    String path =
        Stream.of(paths).filter(each -> element(each).isPresent()).findFirst().orElse(paths[0]);
    int count = get(path, Integer.class);
    if (count < 1) {
      throw files.damaged(name, path + " is " + count);
    }
    return count;
  }

  <T> T convert(String what, JsonElement value, Class<T> type) {
    try {
      return GSON.fromJson(value, type);
    } catch (JsonParseException | IllegalArgumentException mistyped) {
      throw files.damaged(name, "an unexpected value in " + what);
    }
  }

  /** Refuses the model if it has this setting, with any value but those given. */
  void requireIfSet(String path, String... supported) {
    Optional<String> value =
        find(path, String.class).filter(each -> !List.of(supported).contains(each));
    if (value.isPresent()) {
      throw files.unsupported(
          "has %s %s in its %s, which is not supported".formatted(path, value.get(), name));
    }
  }
}
