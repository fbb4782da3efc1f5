package dev.caucus.data.table;

import static java.util.stream.Collectors.joining;

import dev.caucus.data.io.UserException;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A file's columns, and how options and messages refer to them: by name, or by number from 1. */
public final class Columns {
  public static final int NONE = -1;

  private static final Set<String> LABEL_NAMES =
      Set.of("class", "classes", "label", "labels", "target", "targets");

  /** Weaker hints, which 0.1.0 did not take. They decide only in tables that it refused. */
  private static final Set<String> LIKELY_LABELS =
      Set.of("y", "category", "churn", "diagnosis", "outcome", "species", "survived", "variety");

  private static final Set<String> FEATURE_NAMES =
      Set.of("x", "data", "emb", "embedding", "embeddings", "features", "vector", "vectors");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");
  private static final int LISTED = 12;

  private final String file;
  private final List<String> names;

  /**
   * What each column is for.
   *
   * @param label {@link #NONE} if the labels come from elsewhere
   * @param labelWidth more than 1 for one-hot columns, from the label on
   * @param stated whether the user or the file said which column it is
   * @param guessed whether nothing but its place chose the label
   */
  public record Roles(int label, int labelWidth, boolean stated, boolean guessed, int[] features) {
    public boolean isLabel(int column) {
      return column >= label && column < label + labelWidth;
    }

    public int[] labelColumns() {
      return IntStream.range(label, label + labelWidth).toArray();
    }
  }

  /** A column without a name has the empty one. */
  public Columns(String file, List<String> names) {
    SizeLimits.check(file, 0, names.size());
    this.file = file;
    this.names = names;
  }

  public static boolean isLabelName(String name) {
    return LABEL_NAMES.contains(CellText.fold(name));
  }

  public static boolean isLikelyLabel(String name) {
    return isLabelName(name) || LIKELY_LABELS.contains(CellText.fold(name));
  }

  public static boolean isFeatureName(String name) {
    return FEATURE_NAMES.contains(CellText.fold(name));
  }

  public String name(int column) {
    return names.get(column);
  }

  /** For lists of columns. */
  public String brief(int column) {
    return names.get(column).isEmpty() ? describe(column) : CellText.quote(names.get(column));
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
   * @param text whether they are words
   */
  public Roles assign(
      ReadRequest request, BitSet unused, IntPredicate categorical, IntPredicate text) {
    if (request.wanted() == ReadRequest.Wanted.LABELS) {
      return assignLabel(request, unused);
    }
    BitSet ignored = findAll(request.options().ignored(), "--ignore");
    int[] kept =
        IntStream.range(0, size())
            .filter(column -> !ignored.get(column) && !unused.get(column))
            .toArray();
    Roles label =
        label(
            request, ignored, () -> kept.length == 0 ? NONE : guessLabel(kept, categorical, text));
    int[] features = IntStream.of(kept).filter(column -> !label.isLabel(column)).toArray();
    if (features.length == 0) {
      throw new UserException(
          file
              + " has no column left for features; check "
              + (size() == 1 ? "--separator" : "--ignore and --array"));
    }
    return new Roles(label.label(), label.labelWidth(), label.stated(), label.guessed(), features);
  }

  /** Chooses the label alone, where no other flat column is a feature. */
  public Roles assignLabel(ReadRequest request, BitSet unused) {
    boolean apart = request.wanted() == ReadRequest.Wanted.LABELS;
    BitSet ignored = apart ? new BitSet() : findAll(request.options().ignored(), "--ignore");
    int[] kept =
        IntStream.range(0, size())
            .filter(column -> !ignored.get(column) && !unused.get(column))
            .toArray();
    Roles roles =
        label(
            request,
            ignored,
            () ->
                lastNamed(kept, Columns::isLabelName)
                    .orElseGet(
                        () ->
                            lastNamed(kept, Columns::isLikelyLabel)
                                .orElse(kept.length == 0 ? NONE : kept[kept.length - 1])));
    if (request.labelled() && roles.label() == NONE) {
      throw new UserException(file + " has no column that could hold labels; pass --labels FILE");
    }
    if (roles.guessed() && kept.length > 1) {
      request.warn(
          "took "
              + describe(roles.label())
              + " as the label, for being the last; --label-column names another");
    }
    return roles;
  }

  private Roles label(ReadRequest request, BitSet ignored, IntSupplier guess) {
    String named = request.options().labelColumn();
    if (!request.labelled() || named == null) {
      int label = request.labelled() ? guess.getAsInt() : NONE;
      return new Roles(
          label,
          label == NONE ? 0 : 1,
          false,
          label != NONE && !isLabelName(names.get(label)),
          new int[0]);
    }
    BitSet label = findAll(List.of(named), "--label-column");
    if (label.intersects(ignored)) {
      throw new UserException(
          describe(ignored.nextSetBit(label.nextSetBit(0)))
              + " is in both --label-column and --ignore");
    }
    return new Roles(label.nextSetBit(0), label.cardinality(), true, false, new int[0]);
  }

  /** The columns that an option's names, numbers and ranges stand for. */
  public BitSet findAll(List<String> references, String option) {
    BitSet found = new BitSet();
    for (String reference : references) {
      Matcher range = RANGE.matcher(reference);
      if (range.matches() && matches(reference).length == 0) {
        int first = numbered(Integer.parseInt(range.group(1)), option);
        int last = numbered(Integer.parseInt(range.group(2)), option);
        found.set(Math.min(first, last), Math.max(first, last) + 1);
      } else {
        found.set(find(reference, option));
      }
    }
    return found;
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

  private int guessLabel(int[] kept, IntPredicate categorical, IntPredicate text) {
    boolean onlyFirst =
        IntStream.of(kept).filter(categorical).boxed().toList().equals(List.of(kept[0]));
    int byPlace = onlyFirst ? kept[0] : kept[kept.length - 1];
    boolean hasTextFeature = IntStream.of(kept).filter(column -> column != byPlace).anyMatch(text);
    return lastNamed(kept, Columns::isLabelName)
        .orElseGet(
            () ->
                hasTextFeature ? lastNamed(kept, Columns::isLikelyLabel).orElse(byPlace) : byPlace);
  }

  private OptionalInt lastNamed(int[] columns, Predicate<String> test) {
    return IntStream.of(columns).filter(column -> test.test(names.get(column))).max();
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
