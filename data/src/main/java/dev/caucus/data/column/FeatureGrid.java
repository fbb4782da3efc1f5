package dev.caucus.data.column;

import dev.caucus.data.column.ColumnWords.Word;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SizeLimits;
import dev.caucus.data.table.SourceFile;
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
public final class FeatureGrid {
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
  private final int[] features;
  private final NumberNotation notation;
  private final IntFunction<String> place;
  private final List<float[]> rows = new ArrayList<>();
  private final Declared[] declared;
  private final @Nullable ColumnWords[] words;
  private final int[] gaps;
  private final int[] firstGap;
  private final float[] gapNumbers;

  /**
   * Starts with no rows.
   *
   * @param features the columns that the grid's own, which count from 0, stand for
   * @param place how a message points at a row
   */
  public FeatureGrid(
      ReadRequest request,
      Columns columns,
      int[] features,
      NumberNotation notation,
      IntFunction<String> place) {
    this.request = request;
    this.columns = columns;
    this.features = features;
    this.notation = notation;
    this.place = place;
    words = new ColumnWords[features.length];
    gaps = new int[features.length];
    firstGap = new int[features.length];
    declared = new Declared[features.length];
    BitSet categories =
        features.length == 0
            ? new BitSet()
            : columns.findAll(request.options().categories(), "--categories");
    Arrays.setAll(
        declared, i -> categories.get(features[i]) ? Declared.CATEGORIES : Declared.NOTHING);
    List<String> gapWords = List.copyOf(request.options().gapWords());
    gapNumbers = new float[gapWords.size()];
    IntStream.range(0, gapNumbers.length)
        .forEach(i -> gapNumbers[i] = notation.parse(gapWords.get(i)));
  }

  /** An option outranks this. */
  public void declare(int feature, Declared type) {
    if (declared[feature] == Declared.NOTHING) {
      declared[feature] = type;
    }
  }

  /** Adds a row, all of whose cells must then be set, and returns its number. */
  public int addRow() {
    SizeLimits.check(request.file().toString(), rows.size() + 1L, features.length);
    rows.add(new float[features.length]);
    return rows.size() - 1;
  }

  public void setText(int row, int feature, String text) {
    ColumnWords known = words[feature];
    float value =
        text.isEmpty() || (known != null && known.contains(text))
            ? Float.NaN
            : notation.parse(text);
    if (Float.isFinite(value)) {
      setNumber(row, feature, value);
    } else if (CellText.meansMissing(text) || request.options().gapWords().contains(text)) {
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
    if (gaps[feature]++ == 0) {
      firstGap[feature] = row;
    }
    rows.get(row)[feature] = Float.NaN;
  }

  private void setWord(int row, int feature, String text) {
    ColumnWords own = words[feature];
    if (own == null) {
      own = new ColumnWords();
      words[feature] = own;
    }
    own.add(row, Normalizer.normalize(text, Normalizer.Form.NFC));
    rows.get(row)[feature] = Float.NaN;
  }

  /** Judges the columns, tells what it does with them, and refuses what it cannot use. */
  public ParsedTable finish(Columns.Roles roles, @Nullable Labels labels, SourceFile origin) {
    if (rows.isEmpty()) {
      throw request.noRows();
    }
    ColumnReport report = new ColumnReport(request, columns, notation, place);
    IntStream.Builder used = IntStream.builder();
    int[] categories = new int[features.length];
    for (int i = 0; i < features.length; i++) {
      if (words[i] == null && gaps[i] == 0 && declared[i] != Declared.CATEGORIES) {
        used.add(i);
        continue;
      }
      ColumnWords own = Objects.requireNonNullElseGet(words[i], ColumnWords::new);
      ColumnProfile profile = new ColumnProfile(rows, i, own);
      ColumnKind kind = profile.kind(declared[i]);
      var found =
          new ColumnReport.Finding(
              features[i],
              kind,
              declared[i] == Declared.CATEGORIES,
              own.different(),
              profile.different(),
              gaps[i],
              firstGap[i]);
      if (report.uses(found)) {
        used.add(i);
        categories[i] = kind == ColumnKind.CATEGORIES ? profile.different() : 0;
        writeCodes(i, kind, own, profile);
      }
    }
    int[] kept = used.build().toArray();
    report.finish(kept.length > 0 || features.length == 0);
    if (kept.length < features.length) {
      rows.replaceAll(row -> only(row, kept));
    }
    FeatureEncoding encoding =
        new FeatureEncoding(
            IntStream.of(kept).map(i -> categories[i]).toArray(),
            IntStream.of(kept).anyMatch(i -> gaps[i] > 0));
    ParsedTable table = new ParsedTable(rows.toArray(float[][]::new), encoding, labels, origin);
    new ColumnDoubts(
            request, columns, roles, IntStream.of(kept).map(i -> features[i]).toArray(), table)
        .warn();
    return table;
  }

  /** Booleans become 0 and 1. Of categories, the words are numbered first and then the numbers. */
  private void writeCodes(int feature, ColumnKind kind, ColumnWords own, ColumnProfile profile) {
    List<Word> different = own.different();
    List<Float> numbers = profile.differentNumbers();
    for (int row = 0; kind != ColumnKind.NUMBERS && row < rows.size(); row++) {
      float[] values = rows.get(row);
      int word = own.indexAt(row);
      if (word >= 0 && kind == ColumnKind.BOOLEANS) {
        values[feature] = different.get(word).text.equalsIgnoreCase("true") ? 1 : 0;
      } else if (word >= 0) {
        values[feature] = word;
      } else if (kind == ColumnKind.CATEGORIES && !Float.isNaN(values[feature])) {
        values[feature] = different.size() + numbers.indexOf(values[feature] + 0f);
      }
    }
  }

  private static float[] only(float[] row, int[] kept) {
    float[] part = new float[kept.length];
    for (int i = 0; i < kept.length; i++) {
      part[i] = row[kept[i]];
    }
    return part;
  }
}
