package dev.caucus.report;

import java.util.List;

/**
 * A piece of markup. Text enters only through {@link #text} and attribute values, and both escape
 * it, so no string of a user's can become markup. Tag and attribute names are this package's own.
 */
final class Html {
  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  static Html text(String text) {
    return new Html(escape(text));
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
