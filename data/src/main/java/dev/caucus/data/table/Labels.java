package dev.caucus.data.table;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.UserException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Collects the rows' labels, and turns them into classes. */
public final class Labels {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");

  private static final Pattern LIST = Pattern.compile("\\[.*,.*]|\\{.*,.*}|\\('.*,.*\\)");
  private static final Pattern JOINT = Pattern.compile(" ?[,;|] ?");
  private static final int MAX_WARNINGS = 3;

  private final String source;
  private final boolean guessed;
  private final IntFunction<String> place;
  // By their text as it came, so that each is normalised and held once.
  private final Map<String, Spelling> literals = new HashMap<>();
  private final Map<String, Spelling> others = new HashMap<>();
  private final List<Spelling> ofRow = new ArrayList<>();
  private String otherColumns = "";

  /** A literal label was quoted or typed as text, so that {@code NA} is a name. */
  private record Spelling(String name, boolean literal) {
    static Spelling of(String text, boolean literal) {
      return new Spelling(Normalizer.normalize(CellText.trim(text), Normalizer.Form.NFC), literal);
    }
  }

  /**
   * The classes, and the class of each row.
   *
   * @param ofRow each row's index into the names
   */
  public record Classes(int[] ofRow, List<String> names) {}

  /**
   * Starts with no rows.
   *
   * @param guessed whether neither an option nor a column's name chose the source
   * @param place how a message points at a row
   */
  public Labels(String source, boolean guessed, IntFunction<String> place) {
    this.source = source;
    this.guessed = guessed;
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
            .computeIfAbsent(text, unseen -> Spelling.of(unseen, literal)));
  }

  public String textAt(int row) {
    return ofRow.get(row).name();
  }

  public boolean isMissing(int row, ReadRequest request) {
    Spelling label = ofRow.get(row);
    return label.name().isEmpty()
        || (!label.literal() && CellText.meansMissing(label.name()))
        || request.options().gapWords().contains(label.name());
  }

  /** Names columns that could be the label, for the case that this one is refused. */
  public void suggest(String columns) {
    otherColumns = ", perhaps " + columns;
  }

  /**
   * Gives the classes of some rows, and refuses a missing label. Numbers are compared and ordered
   * by value. Names keep the order of their first rows.
   */
  public Classes toClasses(ReadRequest request, int[] kept) {
    refuseMissing(request, kept);
    int rows = kept.length;
    List<String> written = IntStream.of(kept).mapToObj(this::textAt).distinct().toList();
    boolean numeric = written.stream().allMatch(name -> NUMBER.matcher(name).matches());
    List<String> meant = numeric ? written.stream().map(Labels::plain).toList() : written;
    List<String> names =
        numeric
            ? meant.stream()
                .distinct()
                .map(BigDecimal::new)
                .sorted()
                .map(BigDecimal::toPlainString)
                .toList()
            : written;
    Map<String, Integer> indices = new HashMap<>();
    names.forEach(name -> indices.put(name, indices.size()));
    Map<String, Integer> classOfText = new HashMap<>();
    IntStream.range(0, written.size())
        .forEach(i -> classOfText.put(written.get(i), indices.get(meant.get(i))));
    int[] classes = IntStream.of(kept).mapToObj(this::textAt).mapToInt(classOfText::get).toArray();
    refuseUnlikely(names, numeric, rows, request);
    warnOfLookalikes(written, numeric, request);
    warnOfLists(written, request);
    if (names.size() > rows / 2 && rows >= 10) {
      request.warn(
          source + " has " + names.size() + " classes in " + rows + " rows; check --label-column");
    } else if (!numeric && Arrays.stream(classes).filter(c -> c == 0).count() == 1 && rows >= 10) {
      request.warn(
          "only row 0 has the label " + CellText.quote(names.get(0)) + "; is that row a header?");
    }
    return new Classes(classes, names);
  }

  private void refuseMissing(ReadRequest request, int[] kept) {
    int[] missing = IntStream.of(kept).filter(row -> isMissing(row, request)).toArray();
    if (missing.length > 0) {
      String name = textAt(missing[0]);
      throw new UserException(
          "%s: the label in %s is missing%s%s; fill it in, skip such rows with --gaps skip, or choose another with --label-column%s"
              .formatted(
                  place.apply(missing[0]),
                  source,
                  name.isEmpty()
                      ? ""
                      : " (" + CellText.quote(name) + "; quote it if it is a class)",
                  missing.length == 1
                      ? ""
                      : ", as in " + SummaryText.count(missing.length - 1, "more row"),
                  otherColumns));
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
                    "%s holds lists, such as %s; a row has one class, so each different list is a class of its own"
                        .formatted(source, CellText.quote(name))));
  }

  private static boolean isJoined(String name, Set<String> all) {
    List<String> parts = List.of(JOINT.split(name, -1));
    return parts.size() > 1 && all.containsAll(parts);
  }

  private void refuseUnlikely(List<String> names, boolean numeric, int rows, ReadRequest request) {
    String problem = "";
    if (names.size() == 1) {
      problem = "has a single class, " + CellText.quote(names.get(0)) + ", and two are needed";
    } else if (guessed && numeric && names.stream().anyMatch(name -> name.contains("."))) {
      problem = "holds fractions, so it does not look like classes";
    } else if (guessed && names.size() == rows && rows > 2) {
      problem = "differs in every row, so it does not look like classes";
    }
    if (!problem.isEmpty()) {
      throw new UserException(
          request.file()
              + ": "
              + source
              + " "
              + problem
              + "; name the labels with --label-column"
              + otherColumns);
    }
  }

  /** They may be typing errors, or real classes such as the letters a and A. */
  private static void warnOfLookalikes(List<String> written, boolean numeric, ReadRequest request) {
    Map<String, String> firstByLook = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    for (String name : written) {
      String look = NUMBER.matcher(name).matches() ? plain(name) : CellText.look(name);
      String twin = firstByLook.putIfAbsent(look, name);
      if (twin != null) {
        String outcome = numeric ? "are one class" : "look alike, but are different classes";
        warnings.add(
            "the labels " + CellText.quote(twin) + " and " + CellText.quote(name) + " " + outcome);
      } else if (CellText.meansMissing(name)) {
        warnings.add("the label " + CellText.quote(name) + " is a class, not a missing value");
      } else if (name.contains("\n")) {
        warnings.add("the label " + CellText.quote(name) + " spans lines; check its quotes");
      }
    }
    warnings.stream().limit(MAX_WARNINGS).forEach(request::warn);
  }

  private static String plain(String number) {
    return new BigDecimal(number).stripTrailingZeros().toPlainString();
  }
}
