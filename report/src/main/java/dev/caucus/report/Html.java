package dev.caucus.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/**
 * A piece of markup. Text enters only through {@link #text}, {@link #json} and attribute values,
 * and all escape it, so no string of a user's can become markup. Tag and attribute names are this
 * package's own.
 */
final class Html {
  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  static Html text(String text) {
    return new Html(escape(text));
  }

  /** One of this package's own files, as it is. */
  static Html resource(String name) {
    return new Html(Uncheck.get(() -> IOUtils.toString(Html.class.getResource(name), UTF_8)));
  }

  /** Data for a script. Gson escapes angle brackets, so no string can end the element. */
  static Html json(String id, Object data) {
    return tag("script")
        .with("type", "application/json")
        .with("id", id)
        .containing(new Html(new Gson().toJson(data)));
  }

  static Tag tag(String name) {
    return new Tag(name, "");
  }

  /** An element that has no content yet. */
  record Tag(String name, String attributes) {
    /** Adds an attribute, unless its value is empty. */
    Tag with(String attribute, String value) {
      return value.isEmpty()
          ? this
          : new Tag(name, attributes + " " + attribute + "=\"" + escape(value) + "\"");
    }

    Html text(String text) {
      return containing(Html.text(text));
    }

    Html containing(Html... children) {
      return containing(List.of(children));
    }

    Html containing(List<Html> children) {
      StringBuilder out = new StringBuilder(empty().markup);
      children.forEach(child -> out.append(child.markup));
      return new Html(out.append("</").append(name).append('>').toString());
    }

    Html empty() {
      return new Html("<" + name + attributes + ">");
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return markup;
  }
}
