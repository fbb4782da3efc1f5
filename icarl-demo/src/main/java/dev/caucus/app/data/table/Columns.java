package dev.caucus.app.data.table;

import static java.util.stream.Collectors.joining;

import dev.caucus.app.run.UserException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A file's columns, and how options and messages refer to them: by name, or by number from 1. */
public final class Columns {
  public static final int NONE = -1;

  private static final Set<String> LABEL_NAMES =
      Set.of("class", "classes", "label", "labels", "target", "targets");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");
  private static final int LISTED = 12;

  private final String file;
  private final List<String> names;

  /**
   * What each column is for.
   *
   * @param label {@link #NONE} if the labels come from elsewhere
   * @param guessed whether neither the user nor the column's name chose the label
   */
  public record Roles(int label, boolean guessed, int[] features) {}

  /** A column without a name has the empty one. */
  public Columns(String file, List<String> names) {
    SizeLimits.check(file, 0, names.size());
    this.file = file;
    this.names = names;
  }

  public static boolean isLabelName(String name) {
    return LABEL_NAMES.contains(CellText.fold(name));
  }

  public int size() {
    return names.size();
  }

  public String describe(int column) {
    String name = names.get(column);
    return "column " + (column + 1) + (name.isEmpty() ? "" : " " + CellText.quote(name));
  }

  /** What to type after an option to mean this column. */
  public String reference(int column) {
    String name = names.get(column);
    boolean usable = name.matches("\\p{L}[\\p{L}\\w.-]{0,39}") && matches(name).length == 1;
    if (usable) {
      return name;
    }
    String number = Integer.toString(column + 1);
    return matches(number).length == 0 ? number : Integer.toString(column - size());
  }

  /**
   * Chooses the label and the features, from the options or else by a guess.
   *
   * @param unused columns that are no features even if the user does not say so
   * @param categorical whether a column's values look like classes rather than measurements
   */
  public Roles assign(ReadRequest request, BitSet unused, IntPredicate categorical) {
    BitSet ignored = ignored(request.options().ignored());
    String named = request.options().labelColumn();
    int label = NONE;
    if (request.labelled() && named != null) {
      label = find(named, "--label-column");
      if (ignored.get(label)) {
        throw new UserException(describe(label) + " is in both --label-column and --ignore");
      }
    }
    ignored.or(unused);
    int[] kept = IntStream.range(0, size()).filter(column -> !ignored.get(column)).toArray();
    boolean guess = request.labelled() && named == null && kept.length > 0;
    int chosen = guess ? guessLabel(kept, categorical) : label;
    int[] features = IntStream.of(kept).filter(column -> column != chosen).toArray();
    if (features.length == 0) {
      throw new UserException(
          file
              + " has no column left for features; check "
              + (size() == 1 ? "--separator" : "--ignore"));
    }
    return new Roles(chosen, guess && !isLabelName(names.get(chosen)), features);
  }

  BitSet ignored(List<String> references) {
    BitSet ignored = new BitSet();
    for (String reference : references) {
      Matcher range = RANGE.matcher(reference);
      if (range.matches() && matches(reference).length == 0) {
        int first = numbered(Integer.parseInt(range.group(1)), "--ignore");
        int last = numbered(Integer.parseInt(range.group(2)), "--ignore");
        ignored.set(Math.min(first, last), Math.max(first, last) + 1);
      } else {
        ignored.set(find(reference, "--ignore"));
      }
    }
    return ignored;
  }

  /** A name outranks a number. Negative numbers count from the end. */
  public int find(String reference, String option) {
    int[] found = matches(reference);
    if (found.length == 1) {
      return found[0];
    }
    if (found.length > 1) {
      throw new UserException(
          "%s has %s columns named %s; give %s a number"
              .formatted(file, found.length, CellText.quote(reference), option));
    }
    if (reference.matches("-?\\d{1,9}")) {
      return numbered(Integer.parseInt(reference), option);
    }
    return switch (reference) {
      case "first" -> 0;
      case "last" -> size() - 1;
      default ->
          throw new UserException(
              "%s has no column %s for %s; %s"
                  .formatted(file, CellText.quote(reference), option, listing()));
    };
  }

  private int guessLabel(int[] kept, IntPredicate categorical) {
    int last = kept[kept.length - 1];
    boolean onlyFirst =
        IntStream.of(kept).filter(categorical).boxed().toList().equals(List.of(kept[0]));
    return IntStream.of(kept)
        .filter(column -> isLabelName(names.get(column)))
        .max()
        .orElse(onlyFirst ? kept[0] : last);
  }

  private int numbered(int number, String option) {
    if (number == 0 || Math.abs(number) > size()) {
      throw new UserException(
          "%s has no column %s for %s; they count from 1 to %s"
              .formatted(file, number, option, size()));
    }
    return number > 0 ? number - 1 : size() + number;
  }

  private int[] matches(String name) {
    int[] exact = IntStream.range(0, size()).filter(i -> names.get(i).equals(name)).toArray();
    String folded = CellText.fold(name);
    return exact.length > 0
        ? exact
        : IntStream.range(0, size())
            .filter(i -> CellText.fold(names.get(i)).equals(folded))
            .toArray();
  }

  private String listing() {
    if (names.stream().allMatch(String::isEmpty)) {
      return "its columns have no names, so give a number from 1 to " + size();
    }
    return names.stream()
        .limit(LISTED)
        .map(CellText::quote)
        .collect(joining(", ", "it has ", size() > LISTED ? ", ..." : ""));
  }
}
