package dev.caucus.data.table;

import static java.util.stream.Collectors.joining;

import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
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
import java.util.stream.Stream;

/** A file's columns, and how options and messages refer to them: by name, or by number from 1. */
public final class Columns {
  public static final int NONE = -1;

  /**
   * Ends the name of the part of a Parquet column that holds pictures. An option may leave it out.
   */
  public static final String PICTURE_BYTES = ".bytes";

  private static final Set<String> LABEL_NAMES =
      Set.of("class", "classes", "label", "labels", "target", "targets");

  /** Weaker hints, which 0.1.0 did not take. They decide only in tables that it refused. */
  private static final Set<String> LIKELY_LABELS =
      Set.of("y", "category", "churn", "diagnosis", "outcome", "species", "survived", "variety");

  private static final Set<String> FEATURE_NAMES =
      Set.of("x", "data", "emb", "embedding", "embeddings", "features", "vector", "vectors");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");

  /** Earlier releases showed the parts of Parquet's lists and Spark's vectors as columns. */
  private static final Pattern PART_OF_LIST =
      Pattern.compile("\\.(type|size|((indices|values)\\.)?list\\.(element|item))$");

  private final String file;
  private final List<String> names;

  /**
   * What each column is for.
   *
   * @param label {@link #NONE} if the labels come from elsewhere
   * @param labelWidth more than 1 for one-hot columns, from the label on
   * @param stated whether the user or the file said which column it is
   * @param guessed whether nothing but its position chose the label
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

  /** Names the first few of some columns, and counts the rest. */
  public Message list(int[] columns) {
    return Message.list(
        IntStream.of(columns).mapToObj(this::brief).toList(), ", ", CellText.LISTED);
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
    if (!request.wantsFeatures()) {
      return assignLabel(request, unused);
    }
    if (request.embeds()) {
      return assignEmbedded(request, unused, categorical);
    }
    BitSet ignored = ignoredBy(request);
    int[] kept = allBut(ignored, unused);
    Roles label =
        label(
            request, ignored, () -> kept.length == 0 ? NONE : guessLabel(kept, categorical, text));
    int[] features =
        requireFeatures(request, IntStream.of(kept).filter(i -> !label.isLabel(i)).toArray());
    return new Roles(label.label(), label.labelWidth(), label.stated(), label.guessed(), features);
  }

  /** The features are the columns to embed, in the order in which they were named. */
  private Roles assignEmbedded(ReadRequest request, BitSet unused, IntPredicate categorical) {
    int[] embedded = features(request, unused);
    BitSet taken = (BitSet) unused.clone();
    IntStream.of(embedded).forEach(taken::set);
    Roles label = assignLabel(request, taken, categorical);
    for (int column : embedded) {
      if (label.isLabel(column)) {
        throw UserException.of(
            "%s is in both %s and %s",
            describe(column), Setting.LABEL_COLUMN, Setting.EMBEDDED_COLUMNS);
      }
    }
    return new Roles(label.label(), label.labelWidth(), label.stated(), label.guessed(), embedded);
  }

  private int[] requireFeatures(ReadRequest request, int[] features) {
    if (features.length == 0 && size() == 1 && !request.input().isText()) {
      throw UserException.of(
          "%s has a single column, but features and labels are needed; if it holds the features, pass %s FILE",
          file, Setting.LABEL_FILE);
    }
    if (features.length == 0) {
      Message others = Message.of("%s and %s", Setting.IGNORED_COLUMNS, Setting.FEATURE_ARRAY);
      throw UserException.of(
          "%s has no column left for features; check %s",
          file, size() == 1 ? Setting.SEPARATOR : others);
    }
    return features;
  }

  /** Chooses the features alone, where the label is known. */
  public int[] features(ReadRequest request, BitSet unused) {
    return request.embeds()
        ? request.options().embedded().columns().stream()
            .flatMapToInt(each -> findAll(List.of(each), Setting.EMBEDDED_COLUMNS).stream())
            .distinct()
            .toArray()
        : requireFeatures(request, allBut(ignoredBy(request), unused));
  }

  /** Chooses the label alone, where no other flat column is a feature. */
  public Roles assignLabel(ReadRequest request, BitSet unused) {
    return assignLabel(request, unused, column -> false);
  }

  private Roles assignLabel(ReadRequest request, BitSet unused, IntPredicate categorical) {
    BitSet ignored = request.wantsFeatures() ? ignoredBy(request) : new BitSet();
    int[] kept = allBut(ignored, unused);
    int last =
        IntStream.of(kept)
            .filter(categorical)
            .max()
            .orElse(kept.length == 0 ? NONE : kept[kept.length - 1]);
    Roles roles = label(request, ignored, () -> labelByName(kept, true).orElse(last));
    if (request.wantsLabels() && roles.label() == NONE && !request.isForEmbedding()) {
      throw UserException.of(
          "%s has no column that could hold labels; pass %s FILE", file, Setting.LABEL_FILE);
    }
    if (roles.guessed() && kept.length > 1) {
      request.warn(
          "took %s as the label, because it is the last column%s; choose another with %s",
          describe(roles.label()),
          last == kept[kept.length - 1] ? "" : " that looks like classes",
          Setting.LABEL_COLUMN);
    }
    return roles;
  }

  private Roles label(ReadRequest request, BitSet ignored, IntSupplier guess) {
    String named = request.options().columns().label();
    if (!request.wantsLabels() || named == null) {
      int label = request.wantsLabels() ? guess.getAsInt() : NONE;
      boolean guessed = label != NONE && !isLabelName(names.get(label));
      return new Roles(label, label == NONE ? 0 : 1, false, guessed, new int[0]);
    }
    BitSet label = findAll(List.of(named), Setting.LABEL_COLUMN);
    if (label.intersects(ignored)) {
      throw UserException.of(
          "%s is in both %s and %s",
          describe(ignored.nextSetBit(label.nextSetBit(0))),
          Setting.LABEL_COLUMN,
          Setting.IGNORED_COLUMNS);
    }
    return new Roles(label.nextSetBit(0), label.cardinality(), true, false, new int[0]);
  }

  public BitSet ignoredBy(ReadRequest request) {
    return findAll(request.options().columns().ignored(), Setting.IGNORED_COLUMNS);
  }

  /** The columns that names, numbers and ranges stand for. A setting or a keyword gave them. */
  public BitSet findAll(List<String> references, Object givenBy) {
    BitSet found = new BitSet();
    for (String given : references) {
      String whole = PART_OF_LIST.matcher(given).replaceFirst("");
      String reference =
          Stream.of(whole, given + PICTURE_BYTES)
              .filter(other -> matches(given).length == 0 && matches(other).length == 1)
              .findFirst()
              .orElse(given);
      Matcher range = RANGE.matcher(reference);
      if (range.matches() && matches(reference).length == 0) {
        int first = numbered(Integer.parseInt(range.group(1)), givenBy);
        int last = numbered(Integer.parseInt(range.group(2)), givenBy);
        found.set(Math.min(first, last), Math.max(first, last) + 1);
      } else {
        found.set(find(reference, givenBy));
      }
    }
    return found;
  }

  /** A name outranks a number. Negative numbers count from the end. */
  public int find(String reference, Object givenBy) {
    int[] found = matches(reference);
    if (found.length == 1) {
      return found[0];
    }
    if (found.length > 1) {
      throw UserException.of(
          "%s has %s columns named %s; give %s a number",
          file, found.length, CellText.quote(reference), givenBy);
    }
    if (reference.matches("-?\\d{1,9}")) {
      return numbered(Integer.parseInt(reference), givenBy);
    }
    return switch (reference) {
      case "first" -> 0;
      case "last" -> size() - 1;
      default ->
          throw UserException.of(
              "%s has no column %s for %s; %s",
              file, CellText.quote(reference), givenBy, listing());
    };
  }

  private int guessLabel(int[] kept, IntPredicate categorical, IntPredicate text) {
    boolean onlyFirst =
        IntStream.of(kept).filter(categorical).boxed().toList().equals(List.of(kept[0]));
    int byPosition = onlyFirst ? kept[0] : kept[kept.length - 1];
    boolean hasTextFeature =
        IntStream.of(kept).filter(column -> column != byPosition).anyMatch(text);
    return labelByName(kept, hasTextFeature).orElse(byPosition);
  }

  private OptionalInt labelByName(int[] columns, boolean takesHints) {
    OptionalInt named = lastNamed(columns, Columns::isLabelName);
    return named.isEmpty() && takesHints ? lastNamed(columns, Columns::isLikelyLabel) : named;
  }

  private int[] allBut(BitSet ignored, BitSet unused) {
    return IntStream.range(0, size()).filter(i -> !ignored.get(i) && !unused.get(i)).toArray();
  }

  private OptionalInt lastNamed(int[] columns, Predicate<String> test) {
    return IntStream.of(columns).filter(column -> test.test(names.get(column))).max();
  }

  private int numbered(int number, Object givenBy) {
    if (number == 0 || Math.abs(number) > size()) {
      throw UserException.of(
          "%s has no column %s for %s; they count from 1 to %s", file, number, givenBy, size());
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
        .limit(CellText.LISTED)
        .map(CellText::quote)
        .collect(joining(", ", "it has ", size() > CellText.LISTED ? ", ..." : ""));
  }
}
