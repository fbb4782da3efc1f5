package dev.caucus.data.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a file's metadata says of pandas' index: that it is in columns, or is a range. */
final class PandasIndex {
  private static final String KEY = "pandas";
  private static final Pattern RANGE = Pattern.compile("\\{\"kind\": ?\"range\",[^{}]*}");
  private static final Pattern ROW_NUMBERS =
      Pattern.compile("\"name\": ?null, ?\"start\": ?0, ?\"stop\": ?\\d+, ?\"step\": ?1}");

  private PandasIndex() {}

  static Set<String> columns(Map<String, String> metadata) {
    String text = metadata.get(KEY);
    JsonElement index =
        text == null ? null : JsonParser.parseString(text).getAsJsonObject().get("index_columns");
    return index == null
        ? Set.of()
        : index.getAsJsonArray().asList().stream()
            .filter(JsonElement::isJsonPrimitive)
            .map(JsonElement::getAsString)
            .collect(Collectors.toSet());
  }

  /** The metadata for a copy. A range would give its rows the keys of other rows. */
  static Map<String, String> withoutRange(Map<String, String> metadata, Consumer<String> leftOut) {
    String text = metadata.get(KEY);
    Matcher range = RANGE.matcher(text == null ? "" : text);
    if (!range.find()) {
      return metadata;
    }
    if (!ROW_NUMBERS.matcher(range.group()).find()) {
      leftOut.accept(
          "pandas' index is a range in the metadata, not a column; to_parquet(index=True) makes it one");
    }
    // Arrow's schema holds the text again, and its offsets stay right if the length does.
    String blank = " ".repeat(range.group().length());
    Map<String, String> copy = new HashMap<>(metadata);
    copy.put(KEY, range.replaceFirst(blank));
    copy.computeIfPresent(
        ArrowSchema.KEY,
        (key, schema) -> {
          String bytes = new String(Base64.getDecoder().decode(schema), ISO_8859_1);
          String blanked =
              RANGE.matcher(bytes).replaceAll(found -> " ".repeat(found.group().length()));
          return Base64.getEncoder().encodeToString(blanked.getBytes(ISO_8859_1));
        });
    return copy;
  }
}
