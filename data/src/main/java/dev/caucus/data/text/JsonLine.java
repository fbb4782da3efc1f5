package dev.caucus.data.text;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.caucus.core.LabelEncoding;
import dev.caucus.core.internal.LabelText;
import dev.caucus.data.input.LineCursor;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.table.CellText;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One object of a JSON Lines file. Nested objects are flattened, as in {@code meta.label}. */
record JsonLine(Map<String, JsonValue> values) {
  /**
   * A member's value.
   *
   * @param text empty for null
   * @param quoted whether it was a string or a list, so that {@code NA} is a name
   * @param elements present for a list
   */
  record JsonValue(String text, boolean quoted, @Nullable List<String> elements) {
    static final JsonValue NULL = new JsonValue("", false, null);

    /** A list as one cell. */
    String cell() {
      return elements == null ? text : elements.toString();
    }
  }

  private static final Pattern PLACE = Pattern.compile(" at line \\d+ column (\\d+)");

  private static final Pattern STRING_OR_PYTHON_NULL =
      Pattern.compile(
          "(\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+')"
              + "|(?<![\\w.])-?(?:None|NaN|nan|NaT)(?=\\s*[,\\]}])");

  static JsonLine parse(LineCursor lines, String text) {
    JsonLine line = new JsonLine(new LinkedHashMap<>());
    JsonReader in = new JsonReader(new StringReader(withNulls(text)));
    // Python prints single quotes and Infinity.
    in.setStrictness(Strictness.LENIENT);
    try {
      line.readObject(in, "", lines);
      if (in.peek() != JsonToken.END_DOCUMENT) {
        throw lines.refusal("something follows the object; JSON Lines has one object a line");
      }
    } catch (IOException | IllegalStateException | NumberFormatException malformed) {
      Matcher place = PLACE.matcher(String.valueOf(malformed.getMessage()));
      throw lines.refusal(
          ("this is not one whole JSON object%s; fix the line, or if objects span"
                  + " lines, convert the file with jq -c .")
              .formatted(place.find() ? ", from character " + place.group(1) + " on" : ""));
    }
    return line;
  }

  /** The lenient parser would not tell a bare None from the string "None". */
  private static String withNulls(String text) {
    if (!text.contains("N") && !text.contains("nan")) {
      return text;
    }
    return STRING_OR_PYTHON_NULL
        .matcher(text)
        .replaceAll(found -> found.group(1) == null ? "null" : "$1");
  }

  JsonValue get(String name) {
    return values.getOrDefault(name, JsonValue.NULL);
  }

  private void readObject(JsonReader in, String prefix, LineCursor lines) throws IOException {
    in.beginObject();
    while (in.hasNext()) {
      String name = prefix + LabelEncoding.normalize(in.nextName());
      if (in.peek() == JsonToken.BEGIN_OBJECT) {
        readObject(in, name + ".", lines);
      } else if (values.put(name, readValue(in, lines)) != null) {
        throw lines.refusal("the key " + CellText.quote(name) + " appears twice");
      }
      SizeLimits.check(lines.place(), 0, values.size());
    }
    in.endObject();
  }

  private static JsonValue readValue(JsonReader in, LineCursor lines) throws IOException {
    if (in.peek() != JsonToken.BEGIN_ARRAY) {
      boolean string = in.peek() == JsonToken.STRING;
      return new JsonValue(readScalar(in), string, null);
    }
    List<String> elements = new ArrayList<>();
    readElements(in, elements, lines);
    return new JsonValue("", true, elements);
  }

  /** Lists of lists are flattened, as arrays are. */
  private static void readElements(JsonReader in, List<String> elements, LineCursor lines)
      throws IOException {
    in.beginArray();
    while (in.hasNext()) {
      if (in.peek() == JsonToken.BEGIN_ARRAY) {
        readElements(in, elements, lines);
      } else if (elements.size() < SizeLimits.COLUMNS) {
        elements.add(readScalar(in));
      } else {
        throw SizeLimits.exceeded(lines.place(), SizeLimits.COLUMNS, "columns");
      }
    }
    in.endArray();
  }

  private static String readScalar(JsonReader in) throws IOException {
    JsonToken kind = in.peek();
    if (kind == JsonToken.NULL || kind == JsonToken.BEGIN_OBJECT) {
      in.skipValue();
      return kind == JsonToken.NULL ? "" : "{...}";
    }
    return kind == JsonToken.BOOLEAN
        ? Boolean.toString(in.nextBoolean())
        : LabelText.trim(in.nextString());
  }
}
