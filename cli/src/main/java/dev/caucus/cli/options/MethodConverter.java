package dev.caucus.cli.options;

import static java.util.stream.Collectors.joining;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a method's name, in any letter case. */
public final class MethodConverter implements ITypeConverter<SelectionMethod> {
  private static final int MOST_TYPOS = 2;

  @Override
  public SelectionMethod convert(String name) {
    return SelectionMethod.find(name.strip()).orElseThrow(() -> unknown(name));
  }

  /** The error for a name that is no method and no alias. It suggests the nearest, or lists all. */
  public static TypeConversionException unknown(String name, String... aliases) {
    List<String> known =
        Stream.concat(Stream.of(SelectionMethod.values()).map(String::valueOf), Stream.of(aliases))
            .toList();
    String nearest =
        known.stream().min(Comparator.comparingInt(k -> editDistance(name, k))).orElseThrow();
    boolean close = editDistance(name, nearest) <= Math.min(MOST_TYPOS, name.length() - 1);
    return new TypeConversionException(
        "unknown method '%s'; %s"
            .formatted(
                name,
                close
                    ? "did you mean " + nearest + "?"
                    : "choose from " + String.join(", ", known)));
  }

  /** Names the methods that have a trait, as in {@code sejr, s2ejr and es}. */
  public static String namesWith(Trait trait, String conjunction) {
    return Stream.of(SelectionMethod.values())
        .filter(method -> method.has(trait))
        .map(String::valueOf)
        .collect(joining(", "))
        .replaceFirst(", (\\w+)$", " " + conjunction + " $1");
  }

  /** The edit distance, in which two swapped letters count once. */
  private static int editDistance(String typed, String known) {
    String a = typed.toLowerCase(Locale.ROOT);
    String b = known.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    cost[0] = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      cost[i][0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
