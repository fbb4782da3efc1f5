package dev.caucus.data.column;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Warns where a table was readable, but perhaps not as its owner meant: a key among the features,
 * another column that could be the label, or one with nearly all the variance. It changes no value.
 */
final class ColumnWarnings {
  private static final int FEWEST_ROWS = 10;
  private static final int MOST_CLASSES = 20;
  private static final int LISTED = 3;
  private static final double DOMINANT_SHARE = 0.9;
  private static final Pattern KEY_NAME =
      Pattern.compile(
          "(?i:(.*[\\W_])?(code|id|idx|index|key|no|nr|number|row|rowid|uid|userid)\\.?|id[\\W_].*|#)|.*[a-z](Id|ID)");

  private final ReadRequest request;
  private final Columns columns;
  private final Columns.Roles roles;
  private final int[] used;
  private final float[][] rows;
  private final int[] categories;
  private final @Nullable Labels labels;
  private final BitSet keys = new BitSet();
  private final BitSet labelCopies = new BitSet();

  /** Takes the columns that the table's features stand for. */
  ColumnWarnings(TableSchema schema, int[] used, ParsedTable table) {
    request = schema.request();
    columns = schema.columns();
    roles = schema.roles();
    this.used = used;
    rows = table.features();
    categories = table.encoding().categories();
    labels = table.labels();
  }

  /** Whether a feature varies that is no key, and no copy of the label. Ask after {@link #warn}. */
  boolean hasTellingFeature() {
    return features()
        .filter(feature -> !keys.get(feature) && !labelCopies.get(feature))
        .anyMatch(
            feature -> categories[feature] > 1 || values(feature).distinct().limit(2).count() > 1);
  }

  void warn() {
    if (rows.length < FEWEST_ROWS || used.length == 0) {
      return;
    }
    features().filter(this::warnsOfKey).forEach(keys::set);
    if (labels != null && roles.labelWidth() == 1 && !warnsOfOneHot(labels)) {
      warnOfOtherLabels(labels, keys.nextClearBit(0));
    }
    if (!request.options().values().rescaling().isByColumn()) {
      noteDominantVariance();
    }
  }

  private boolean warnsOfKey(int feature) {
    boolean named = KEY_NAME.matcher(columns.name(used[feature])).matches();
    if ((feature > 0 && !named)
        || categories[feature] > 0
        || values(feature).anyMatch(value -> value != Math.rint(value))) {
      return false;
    }
    long different = values(feature).distinct().count();
    boolean counts =
        IntStream.range(0, rows.length)
            .allMatch(row -> rows[row][feature] == rows[0][feature] + row);
    // A measurement, such as an area, differs in every row too, but is seldom sorted.
    boolean unexplained =
        columns.name(used[feature]).isEmpty()
            || IntStream.range(1, rows.length)
                .allMatch(row -> rows[row][feature] > rows[row - 1][feature]);
    boolean unique = different == rows.length && rows.length >= 3 * FEWEST_ROWS;
    if (!counts && !(named ? 2 * different > rows.length : unique && unexplained)) {
      return false;
    }
    request.warn(
        "%s %s, yet is a feature; %s",
        columns.describe(used[feature]),
        counts ? "looks like a row number" : "looks like an id",
        leaveOut(feature));
    return true;
  }

  /** Looks for neighbours of the label with which it has exactly one 1 in each row. */
  private boolean warnsOfOneHot(Labels known) {
    int[] sums = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      sums[row] = LabelCollector.bitOf(known.textAt(row));
      if (sums[row] < 0) {
        return false;
      }
    }
    int first = roles.label();
    int last = first;
    while (extendsOneHot(sums, first - 1)) {
      first--;
    }
    while (extendsOneHot(sums, last + 1)) {
      last++;
    }
    if (first == last || !IntStream.of(sums).allMatch(sum -> sum == 1)) {
      return false;
    }
    request.warn(
        "columns %s to %s are one-hot, yet only %s is the label and the others are features; %s %1$s-%2$s reads them as one label",
        first + 1, last + 1, columns.brief(roles.label()), Setting.LABEL_COLUMN);
    return true;
  }

  private boolean extendsOneHot(int[] sums, int column) {
    int feature = Arrays.binarySearch(used, column);
    boolean fits =
        feature >= 0
            && categories[feature] == 0
            && IntStream.of(sums).anyMatch(sum -> sum == 0)
            && IntStream.range(0, rows.length)
                .allMatch(
                    row -> rows[row][feature] == 0 || (rows[row][feature] == 1 && sums[row] == 0));
    if (fits) {
      Arrays.setAll(sums, row -> sums[row] + (int) rows[row][feature]);
    }
    return fits;
  }

  private void warnOfOtherLabels(Labels known, int firstFeature) {
    int[] repeats = features().filter(feature -> repeatsLabel(feature, known)).toArray();
    IntStream.of(repeats).forEach(labelCopies::set);
    if (repeats.length > 0) {
      request.warn(
          "%s duplicates the label, yet is a feature%s; %s",
          columns.describe(used[repeats[0]]),
          repeats.length == 1
              ? ""
              : ", like " + SummaryText.count(repeats.length - 1, "more column"),
          leaveOut(repeats[0]));
    }
    boolean unlikely = known.areUnlikely();
    IntPredicate likely =
        unlikely
            ? feature -> categories[feature] > 1 || looksLikeClasses(feature)
            : couldBeLabel(known, firstFeature);
    int[] candidates =
        features()
            .filter(feature -> !roles.stated() && !labelCopies.get(feature))
            .filter(likely)
            .toArray();
    // Numbers that mostly differ may be what is to be predicted, and then no column holds classes.
    if (unlikely && candidates.length == 1 && !NumberNotation.isNumber(known.textAt(0))) {
      known.giveWayTo(columns.reference(used[candidates[0]]));
    } else if (candidates.length > 0) {
      List<Message> named =
          IntStream.of(candidates)
              .limit(LISTED)
              .mapToObj(
                  feature ->
                      Message.of(
                          "%s (%s %s)",
                          columns.describe(used[feature]),
                          Setting.LABEL_COLUMN,
                          reference(feature)))
              .toList();
      String rest =
          candidates.length > LISTED ? " or " + (candidates.length - LISTED) + " more" : "";
      Message others = Message.of("%s%s", Message.list(named, " or ", LISTED), rest);
      known.suggest(others);
      request.warn("the label is %s, but could as well be %s", known.source(), others);
    }
  }

  /** A rival has a label's name, or stands at an end, or is of the same kind as a guessed label. */
  private IntPredicate couldBeLabel(Labels known, int firstFeature) {
    boolean named = Columns.isLikelyLabel(columns.name(roles.label()));
    boolean inMiddle = roles.label() > used[0] && roles.label() < used[used.length - 1];
    long classes = IntStream.range(0, rows.length).mapToObj(known::textAt).distinct().count();
    boolean numeric = NumberNotation.isNumber(known.textAt(0));
    return feature -> {
      String name = columns.name(used[feature]);
      boolean atAnEnd =
          (feature == firstFeature && !named && roles.guessed() && used[feature] < roles.label())
              || (used[feature] == columns.size() - 1 && (inMiddle || !named));
      boolean sameKind =
          !named
              && !name.isEmpty()
              && numeric == (categories[feature] == 0)
              && values(feature).distinct().limit(MOST_CLASSES + 1).count() <= classes;
      return (atAnEnd || sameKind || Columns.isLikelyLabel(name)) && looksLikeClasses(feature);
    };
  }

  private boolean looksLikeClasses(int feature) {
    long different = values(feature).distinct().limit(MOST_CLASSES + 1).count();
    return different >= 2
        && different <= Math.min(MOST_CLASSES, rows.length / 3)
        && values(feature).allMatch(value -> value == Math.rint(value));
  }

  private boolean repeatsLabel(int feature, Labels known) {
    Map<String, Float> valueOfLabel = new HashMap<>();
    for (int row = 0; row < rows.length; row++) {
      Float earlier = valueOfLabel.putIfAbsent(known.textAt(row), rows[row][feature]);
      if (earlier != null && earlier != rows[row][feature]) {
        return false;
      }
    }
    int classes = valueOfLabel.size();
    return classes > 1
        && classes <= rows.length / 3
        && Set.copyOf(valueOfLabel.values()).size() == classes;
  }

  private void noteDominantVariance() {
    double[] variances = variances();
    keys.stream().forEach(key -> variances[key] = 0);
    int widest = features().reduce((a, b) -> variances[b] > variances[a] ? b : a).orElseThrow();
    double share = variances[widest] / DoubleStream.of(variances).sum();
    if (share > DOMINANT_SHARE
        && DoubleStream.of(variances).filter(each -> each > 0).count() > 1
        && categories[widest] == 0) {
      request.note(
          "%s has %s%% of the variance, and dominates the distances; try %s z-score",
          columns.describe(used[widest]), Math.min(99, (int) (100 * share)), Setting.RESCALING);
    }
  }

  /** Categories get the most that they can have when they are encoded. */
  private double[] variances() {
    double[] counts = new double[used.length];
    double[] means = new double[used.length];
    double[] squares = new double[used.length];
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        if (!Float.isNaN(row[i])) {
          double step = row[i] - means[i];
          means[i] += step / ++counts[i];
          squares[i] += step * (row[i] - means[i]);
        }
      }
    }
    return features()
        .mapToDouble(i -> categories[i] > 0 ? 0.5 - 0.5 / categories[i] : squares[i] / rows.length)
        .toArray();
  }

  private IntStream features() {
    return IntStream.range(0, used.length);
  }

  private DoubleStream values(int feature) {
    return Arrays.stream(rows)
        .mapToDouble(row -> row[feature])
        .filter(value -> !Double.isNaN(value));
  }

  private Message leaveOut(int feature) {
    return Message.of("%s %s leaves it out", Setting.IGNORED_COLUMNS, reference(feature));
  }

  private String reference(int feature) {
    int column = used[feature];
    return column == 0 && columns.name(0).isEmpty() ? "first" : columns.reference(column);
  }
}
