package dev.caucus.app.data.table;

import dev.caucus.app.run.UserException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Collects the rows' labels, and turns them into classes. */
public final class Labels {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");

  /** Spaces, a full stop, and terminal, HTML or Markdown styling. */
  private static final Pattern DECORATION =
      Pattern.compile("\\s|\\.$|\\e\\[[\\d;]*m|</?[a-z]+>|\\*\\*");

  private static final int MAX_WARNINGS = 3;

  private final String source;
  private final boolean guessed;
  private final IntFunction<String> place;
  private final Map<String, Integer> spellings = new LinkedHashMap<>();
  private final IntStream.Builder spellingOfRow = IntStream.builder();
  private int rows;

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
    return rows;
  }

  /**
   * Adds the next row's label, and refuses one that is missing.
   *
   * @param literal whether the label was quoted or typed as text, so that {@code NA} is a name
   */
  public void add(String text, boolean literal) {
    String name = Normalizer.normalize(CellText.trim(text), Normalizer.Form.NFC);
    if (name.isEmpty() || (!literal && CellText.meansMissing(name))) {
      throw new UserException(
          "%s: the label in %s is missing%s; fill it in, remove the row, or choose another with --label-column"
              .formatted(
                  place.apply(rows),
                  source,
                  name.isEmpty()
                      ? ""
                      : " (" + CellText.quote(name) + "; quote it if it is a class)"));
    }
    spellingOfRow.add(spellings.computeIfAbsent(name, unseen -> spellings.size()));
    rows++;
  }

  /** Numbers are compared and ordered by value. Names keep the order of their first rows. */
  public Classes toClasses(ReadRequest request) {
    List<String> written = List.copyOf(spellings.keySet());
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
    int[] classOfSpelling = meant.stream().mapToInt(indices::get).toArray();
    int[] ofRow = spellingOfRow.build().map(spelling -> classOfSpelling[spelling]).toArray();
    refuseUnlikely(names, numeric, request);
    warnOfLookalikes(written, numeric, request);
    if (names.size() > rows / 2 && rows >= 10) {
      request.warn(
          source + " has " + names.size() + " classes in " + rows + " rows; check --label-column");
    } else if (!numeric && Arrays.stream(ofRow).filter(c -> c == 0).count() == 1 && rows >= 10) {
      request.warn(
          "only row 0 has the label " + CellText.quote(names.get(0)) + "; is that row a header?");
    }
    return new Classes(ofRow, names);
  }

  private void refuseUnlikely(List<String> names, boolean numeric, ReadRequest request) {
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
          request.file() + ": " + source + " " + problem + "; name the labels with --label-column");
    }
  }

  /** They may be typing errors, or real classes such as the letters a and A. */
  private static void warnOfLookalikes(List<String> written, boolean numeric, ReadRequest request) {
    Map<String, String> firstByLook = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    for (String name : written) {
      String look =
          NUMBER.matcher(name).matches()
              ? plain(name)
              : DECORATION.matcher(CellText.fold(name)).replaceAll("");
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
