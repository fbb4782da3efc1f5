package dev.caucus.data.table;

import dev.caucus.core.LabelEncoding;
import dev.caucus.core.internal.LabelText;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the rows' labels, and turns them into classes. */
public final class Labels {

  private static final Pattern LIST = Pattern.compile("\\[.*,.*]|\\{.*,.*}|\\('.*,.*\\)");
  private static final Pattern LIST_SEPARATOR = Pattern.compile(" ?[,;|] ?");
  private static final int MAX_WARNINGS = 3;

  private final String source;
  private final Evidence evidence;
  private final IntFunction<String> place;
  // By their text as it came, so that each is normalised and held once.
  private final Map<String, Spelling> literals = new HashMap<>();
  private final Map<String, Spelling> others = new HashMap<>();
  private final List<Spelling> ofRow = new ArrayList<>();
  private Message otherColumns = Message.EMPTY;
  private @Nullable String betterColumn;

  /** What says that these are the labels. The weaker it is, the more they must look the part. */
  public enum Evidence {
    /** An option, or the format. */
    STATED,
    /** A column's name, such as "label" or "class". */
    NAME,
    /** The name "target", which is as usual for a measurement or a translation. */
    HINT,
    GUESS
  }

  /** A literal label was quoted or typed as text, so that {@code NA} is a name. */
  private record Spelling(String name, boolean literal) {}

  /** The classes' names, and each row's index into them. */
  public record NumberedClasses(int[] ofRow, List<String> names) {}

  /**
   * Starts with no rows.
   *
   * @param place how a message points at a row
   */
  public Labels(String source, Evidence evidence, IntFunction<String> place) {
    this.source = source;
    this.evidence = evidence;
    this.place = place;
  }

  public String source() {
    return source;
  }

  public int size() {
    return ofRow.size();
  }

  /**
   * Adds the next row's label.
   *
   * @param literal whether the label was quoted or typed as text, so that {@code NA} is a name
   */
  public void add(String text, boolean literal) {
    ofRow.add(
        (literal ? literals : others)
            .computeIfAbsent(
                text, unseen -> new Spelling(LabelEncoding.normalize(unseen), literal)));
  }

  public String textAt(int row) {
    return ofRow.get(row).name();
  }

  public boolean isMissing(int row, ReadRequest request) {
    Spelling label = ofRow.get(row);
    return label.name().isEmpty()
        || (!label.literal() && CellText.meansMissing(label.name()))
        || request.options().values().gapWords().contains(label.name());
  }

  /** Names columns that could be the label, for the case that this one is refused. */
  public void suggest(Message columns) {
    otherColumns = Message.of(", perhaps %s", columns);
  }

  /** Whether nothing but its position chose their column. */
  public boolean areGuessed() {
    return evidence == Evidence.GUESS;
  }

  /** Whether nothing vouches for these labels, and they mostly differ. */
  public boolean areUnlikely() {
    return evidence.compareTo(Evidence.HINT) >= 0
        && mostlyDiffer(literals.size() + others.size(), size());
  }

  /** Asks for the table to be read again, with this column as its label. */
  public void giveWayTo(String column) {
    betterColumn = column;
  }

  public Optional<String> betterColumn() {
    return Optional.ofNullable(betterColumn);
  }

  private static boolean mostlyDiffer(int classes, int rows) {
    return classes > rows / 2 && rows >= 10;
  }

  /** Refuses labels that are more or fewer than the rows of the data. */
  public void requireRows(ReadRequest data, int rows) {
    if (size() != rows) {
      throw UserException.of(
          "%s has %s rows, but %s has %s labels, so row %s has no partner; check %s",
          data.file(),
          rows,
          source,
          size(),
          Math.min(rows, size()),
          data.wantsLabels()
              ? Setting.LABEL_COLUMN
              : Message.of("%s, and that no header is counted", Setting.LABEL_FILE));
    }
  }

  /** Gives the classes of some rows, and refuses a missing label. */
  public NumberedClasses toClasses(ReadRequest request, int[] kept) {
    refuseMissing(request, kept);
    int rows = kept.length;
    // Millions of rows have a few labels, so only the different ones are encoded.
    Map<String, Integer> indexOf = new LinkedHashMap<>();
    Function<String, Integer> nextIndex = unseen -> indexOf.size();
    int[] classOfRow = new int[rows];
    Arrays.setAll(classOfRow, row -> indexOf.computeIfAbsent(textAt(kept[row]), nextIndex));
    List<String> written = List.copyOf(indexOf.keySet());
    LabelEncoding classes = LabelEncoding.of(written);
    int[] classOfLabel = classes.labels();
    Arrays.setAll(classOfRow, row -> classOfLabel[classOfRow[row]]);
    List<String> names = classes.names();
    refuseUnlikely(names, classes.isNumeric(), rows, request);
    warnOfLookalikes(written, classes.isNumeric(), request);
    warnOfLists(written, request);
    if (mostlyDiffer(names.size(), rows)) {
      request.warn(
          "%s has %s classes in %s rows; check %s",
          source, names.size(), rows, Setting.LABEL_COLUMN);
    } else if (!classes.isNumeric()
        && IntStream.of(classOfRow).skip(1).noneMatch(label -> label == 0)
        && rows >= 10) {
      request.warn(
          "only row 0 has the label %s; is that row a header?", CellText.quote(names.get(0)));
    }
    return new NumberedClasses(classOfRow, names);
  }

  private void refuseMissing(ReadRequest request, int[] kept) {
    int[] missing = IntStream.of(kept).filter(row -> isMissing(row, request)).toArray();
    if (missing.length > 0) {
      String name = textAt(missing[0]);
      throw UserException.of(
          "%s: the label in %s is missing%s%s; fill it in, skip such rows with %s skip, or choose another with %s%s",
          place.apply(missing[0]),
          source,
          name.isEmpty() ? "" : " (" + CellText.quote(name) + "; quote it if it is a class)",
          missing.length == 1 ? "" : ", as in " + SummaryText.count(missing.length - 1, "more row"),
          Setting.GAPS,
          Setting.LABEL_COLUMN,
          otherColumns);
    }
  }

  /** In brackets, or as parts that are classes too, such as "a|b" beside "a" and "b". */
  private void warnOfLists(List<String> written, ReadRequest request) {
    Set<String> all = Set.copyOf(written);
    written.stream()
        .filter(name -> LIST.matcher(name).matches() || isJoined(name, all))
        .findFirst()
        .ifPresent(
            name ->
                request.warn(
                    "%s holds lists, such as %s; a row has one class, so each different list is a class of its own",
                    source, CellText.quote(name)));
  }

  private static boolean isJoined(String name, Set<String> all) {
    List<String> parts = List.of(LIST_SEPARATOR.split(name, -1));
    return parts.size() > 1 && all.containsAll(parts);
  }

  private void refuseUnlikely(List<String> names, boolean numeric, int rows, ReadRequest request) {
    boolean guessed = areGuessed();
    boolean fractions = numeric && names.stream().anyMatch(name -> name.contains("."));
    boolean differ = mostlyDiffer(names.size(), rows) && evidence != Evidence.STATED;
    String problem = "";
    if (names.size() == 1 && (guessed || !request.isForEmbedding())) {
      problem = "has a single class, " + CellText.quote(names.get(0)) + ", and two are needed";
    } else if (fractions && (guessed || differ)) {
      problem = "holds fractions, so it does not look like classes";
    } else if (guessed && names.size() == rows && rows > 2) {
      problem = "differs in every row, so it does not look like classes";
    } else if (differ && evidence != Evidence.NAME) {
      problem = "differs in most rows, so it does not look like classes";
    }
    if (!problem.isEmpty()) {
      throw UserException.of(
          "%s: %s %s; name the labels with %s%s",
          request.file(), source, problem, Setting.LABEL_COLUMN, otherColumns);
    }
  }

  /** They may be typing errors, or real classes such as the letters a and A. */
  private static void warnOfLookalikes(List<String> written, boolean numeric, ReadRequest request) {
    Map<String, String> firstByKey = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    for (String name : written) {
      String key = LabelText.plainNumber(name).orElseGet(() -> CellText.lookalikeKey(name));
      String earlier = firstByKey.putIfAbsent(key, name);
      if (earlier != null) {
        String outcome = numeric ? "are one class" : "look alike, but are different classes";
        warnings.add(
            "the labels "
                + CellText.quote(earlier)
                + " and "
                + CellText.quote(name)
                + " "
                + outcome);
      } else if (CellText.meansMissing(name)) {
        warnings.add("the label " + CellText.quote(name) + " is a class, not a missing value");
      } else if (name.contains("\n")) {
        warnings.add("the label " + CellText.quote(name) + " spans lines; check its quotes");
      }
    }
    warnings.stream().limit(MAX_WARNINGS).forEach(warning -> request.warn("%s", warning));
  }
}
