package dev.caucus.data.io;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A note, a warning or the reason for a refusal. Its advice names {@link Setting}s among its
 * arguments, and whoever shows it spells them. An argument may be another message.
 */
public record Message(String format, List<Object> arguments) {
  public static final Message EMPTY = of("");

  @FormatMethod
  public static Message of(String format, Object... arguments) {
    return new Message(format, List.of(arguments));
  }

  /** Joins the first so many items, and counts the rest. */
  public static Message list(Collection<?> items, String separator, int most) {
    List<Object> shown = List.copyOf(items.stream().limit(most).toList());
    String rest = items.size() > most ? " and " + (items.size() - most) + " more" : "";
    return new Message(
        String.join(separator, Collections.nCopies(shown.size(), "%s")) + rest, shown);
  }

  public String text(Function<Setting, String> spelling) {
    return String.format(
        Locale.ROOT, format, arguments.stream().map(each -> spell(each, spelling)).toArray());
  }

  @Override
  public String toString() {
    return text(Setting::name);
  }

  private static Object spell(Object argument, Function<Setting, String> spelling) {
    if (argument instanceof Setting setting) {
      return spelling.apply(setting);
    }
    return argument instanceof Message part ? part.text(spelling) : argument;
  }
}
