package dev.caucus.data.column;

import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.Setting;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Contents;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.SubsetWriter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the cells of a table's features, in whatever format they come. What a column holds is
 * judged only at the end, so a late row counts as much as an early one, and one refusal can name
 * every column that is wrong.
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

  private final TableSchema schema;
  private final int[] features;
  private final Set<String> gapWords;
  private final List<float[]> rows = new ArrayList<>();
  private final Declared[] declared;
  private final @Nullable NonNumericCells[] nonNumeric;
  private final double[] gapNumbers;
  private final BitSet pictures = new BitSet();

  // Each row's cells, if they are to be embedded.
  private final List<String[]> texts = new ArrayList<>();
  private final boolean embeds;

  /** Starts with no rows. Cells are set by their feature, from 0, and in the order of the rows. */
  public FeatureCollector(TableSchema schema) {
    this.schema = schema;
    ReadOptions options = schema.request().options();
    features = schema.roles().features();
    nonNumeric = new NonNumericCells[features.length];
    declared = new Declared[features.length];
    BitSet categories =
        features.length == 0
            ? new BitSet()
            : schema.columns().findAll(options.columns().categories(), Setting.CATEGORY_COLUMNS);
    Arrays.setAll(
        declared, i -> categories.get(features[i]) ? Declared.CATEGORIES : Declared.NOTHING);
    embeds = schema.request().embeds();
    gapWords = options.values().gapWords();
    gapNumbers = gapWords.stream().mapToDouble(schema.notation()::parse).toArray();
  }

  /** Takes what the file's schema says of each of its columns. An option outranks it. */
  public void declare(IntFunction<Declared> ofColumn) {
    Arrays.setAll(
        declared, i -> declared[i] == Declared.NOTHING ? ofColumn.apply(features[i]) : declared[i]);
  }

  /** Tells of columns of pictures, which are no features unless they are embedded. */
  public void offerPictures(BitSet columns) {
    pictures.or(columns);
  }

  /** Adds a row, all of whose cells must then be set, and returns its number. */
  public int addRow() {
    SizeLimits.check(schema.request().file(), rows.size() + 1L, features.length);
    rows.add(new float[features.length]);
    if (embeds) {
      texts.add(new String[features.length]);
    }
    return rows.size() - 1;
  }

  public void setText(int row, int feature, String text) {
    if (embeds) {
      texts.get(row)[feature] = text;
      return;
    }
    NonNumericCells known = nonNumeric[feature];
    float value =
        text.isEmpty() || (known != null && known.contains(text))
            ? Float.NaN
            : schema.notation().parse(text);
    if (Float.isFinite(value)) {
      setNumber(row, feature, value);
    } else if (CellText.meansMissing(text) || gapWords.contains(text)) {
      markNonNumeric(row, feature).addGap(row);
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
      markNonNumeric(row, feature).addGap(row);
    } else {
      rows.get(row)[feature] = value;
    }
  }

  private boolean standsForGap(float value) {
    for (double gap : gapNumbers) {
      if (value == gap) {
        return true;
      }
    }
    return false;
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
      throw schema.request().noRows();
    }
    if (embeds) {
      return ParsedTable.ofContents(rows.size(), joinedTexts(), labels, writer);
    }
    ColumnDecisions decisions = new ColumnDecisions(schema);
    BitSet prose = new BitSet();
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
      prose.set(features[i], kind == ColumnKind.FREE_TEXT && values.holdsProse());
      if (decisions.uses(features[i], values, kind)) {
        used.add(i);
        categories[i] = kind == ColumnKind.CATEGORIES ? values.different() : 0;
        hasGaps |= others.gaps() > 0;
        values.writeCodes(rows, i, kind);
      }
    }
    int[] kept = used.build().toArray();
    decisions.finish().forEach(note -> schema.request().note("%s", note));
    if (kept.length < features.length) {
      rows.replaceAll(row -> only(row, kept));
    }
    FeatureEncoding encoding =
        new FeatureEncoding(IntStream.of(kept).map(i -> categories[i]).toArray(), hasGaps);
    ParsedTable table = new ParsedTable(rows.toArray(float[][]::new), encoding, labels, writer);
    int[] usedColumns = IntStream.of(kept).map(i -> features[i]).toArray();
    ColumnWarnings warnings = new ColumnWarnings(schema, usedColumns, table);
    warnings.warn();
    if (schema.request().options().values().textColumns() != ReadOptions.TextColumns.ENCODE) {
      prose.clear();
    }
    return table.givingWayTo(
        new EmbeddableColumns(schema.request(), schema.columns(), pictures, prose)
            .choose(warnings::hasTellingFeature));
  }

  private Contents joinedTexts() {
    schema.request().note("the features come from the text in %s", schema.columns().list(features));
    return new Contents.TextRows(
        texts.stream().map(cells -> String.join("\n", cells).strip()).toList());
  }

  private static float[] only(float[] row, int[] kept) {
    float[] part = new float[kept.length];
    for (int i = 0; i < kept.length; i++) {
      part[i] = row[kept[i]];
    }
    return part;
  }
}
