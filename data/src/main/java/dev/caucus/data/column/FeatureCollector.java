package dev.caucus.data.column;

import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.Setting;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the cells of a table's features, in whatever format they come. What a column holds is
 * judged only at the end, so a late row counts as much as an early one, and one refusal can name
 * every column that is wrong.
 *
 * <p>Several threads may set cells, each in columns of its own and in the order of the rows.
 */
public final class FeatureCollector {
  /** What a file's schema or an option says of a column. */
  public enum Declared {
    NOTHING,
    NUMBERS,
    /** Categories, unless all of its values are numbers. */
    NOMINAL,
    CATEGORIES
  }

  private final ReadRequest request;
  private final Columns columns;
  private final Columns.Roles roles;
  private final int[] features;
  private final NumberNotation notation;
  private final IntFunction<String> place;
  private final List<float[]> rows = new ArrayList<>();
  private final Declared[] declared;
  private final @Nullable NonNumericCells[] nonNumeric;
  private final float[] gapNumbers;

  /**
   * Starts with no rows. The features count from 0, and the place is how a message points at a row.
   */
  public FeatureCollector(
      ReadRequest request,
      Columns columns,
      Columns.Roles roles,
      NumberNotation notation,
      IntFunction<String> place) {
    this.request = request;
    this.columns = columns;
    this.roles = roles;
    this.notation = notation;
    this.place = place;
    features = roles.features();
    nonNumeric = new NonNumericCells[features.length];
    declared = new Declared[features.length];
    BitSet categories =
        features.length == 0
            ? new BitSet()
            : columns.findAll(request.options().columns().categories(), Setting.CATEGORY_COLUMNS);
    Arrays.setAll(
        declared, i -> categories.get(features[i]) ? Declared.CATEGORIES : Declared.NOTHING);
    List<String> gapWords = List.copyOf(request.options().values().gapWords());
    gapNumbers = new float[gapWords.size()];
    IntStream.range(0, gapNumbers.length)
        .forEach(i -> gapNumbers[i] = notation.parse(gapWords.get(i)));
  }

  /** Takes what the file's schema says of each of its columns. An option outranks it. */
  public void declare(IntFunction<Declared> ofColumn) {
    Arrays.setAll(
        declared, i -> declared[i] == Declared.NOTHING ? ofColumn.apply(features[i]) : declared[i]);
  }

  /** Adds a row, all of whose cells must then be set, and returns its number. */
  public int addRow() {
    SizeLimits.check(request.file(), rows.size() + 1L, features.length);
    rows.add(new float[features.length]);
    return rows.size() - 1;
  }

  public void setText(int row, int feature, String text) {
    NonNumericCells known = nonNumeric[feature];
    float value =
        text.isEmpty() || (known != null && known.contains(text))
            ? Float.NaN
            : notation.parse(text);
    if (Float.isFinite(value)) {
      setNumber(row, feature, value);
    } else if (CellText.meansMissing(text)
        || request.options().values().gapWords().contains(text)) {
      setGap(row, feature);
    } else {
      setWord(row, feature, text);
    }
  }

  /** NaN is a gap. */
  public void setNumber(int row, int feature, double number) {
    float value = (float) number;
    if (Float.isInfinite(value)) {
      setWord(row, feature, Double.toString(number));
    } else if (Float.isNaN(value) || standsForGap(value)) {
      setGap(row, feature);
    } else {
      rows.get(row)[feature] = value;
    }
  }

  private boolean standsForGap(float value) {
    for (float gap : gapNumbers) {
      if (value == gap) {
        return true;
      }
    }
    return false;
  }

  private void setGap(int row, int feature) {
    markNonNumeric(row, feature).addGap(row);
  }

  private void setWord(int row, int feature, String text) {
    markNonNumeric(row, feature).addWord(row, Normalizer.normalize(text, Normalizer.Form.NFC));
  }

  private NonNumericCells markNonNumeric(int row, int feature) {
    rows.get(row)[feature] = Float.NaN;
    nonNumeric[feature] = Objects.requireNonNullElseGet(nonNumeric[feature], NonNumericCells::new);
    return nonNumeric[feature];
  }

  /** Judges the columns, tells what it does with them, and refuses what it cannot use. */
  public ParsedTable finish(@Nullable Labels labels, SubsetWriter writer) {
    if (rows.isEmpty()) {
      throw request.noRows();
    }
    ColumnDecisions decisions = new ColumnDecisions(request, columns, notation, place);
    IntStream.Builder used = IntStream.builder();
    int[] categories = new int[features.length];
    boolean hasGaps = false;
    for (int i = 0; i < features.length; i++) {
      if (nonNumeric[i] == null && declared[i] != Declared.CATEGORIES) {
        used.add(i);
        continue;
      }
      NonNumericCells others = Objects.requireNonNullElseGet(nonNumeric[i], NonNumericCells::new);
      ColumnValues values = new ColumnValues(rows, i, others, declared[i]);
      ColumnKind kind = values.kind();
      if (decisions.uses(features[i], values, kind)) {
        used.add(i);
        categories[i] = kind == ColumnKind.CATEGORIES ? values.different() : 0;
        hasGaps |= others.gaps() > 0;
        values.writeCodes(rows, i, kind);
      }
    }
    int[] kept = used.build().toArray();
    decisions.finish(kept.length > 0 || features.length == 0);
    if (kept.length < features.length) {
      rows.replaceAll(row -> only(row, kept));
    }
    FeatureEncoding encoding =
        new FeatureEncoding(IntStream.of(kept).map(i -> categories[i]).toArray(), hasGaps);
    ParsedTable table = new ParsedTable(rows.toArray(float[][]::new), encoding, labels, writer);
    int[] usedColumns = IntStream.of(kept).map(i -> features[i]).toArray();
    new ColumnWarnings(request, columns, roles, usedColumns, table).warn();
    return table;
  }

  private static float[] only(float[] row, int[] kept) {
    float[] part = new float[kept.length];
    for (int i = 0; i < kept.length; i++) {
      part[i] = row[kept[i]];
    }
    return part;
  }
}
