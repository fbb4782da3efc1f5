package dev.caucus.cli.options;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how to read a data set, as a picocli mixin. */
public final class TableOptions {
  @Option(
      names = "--label-column",
      paramLabel = "C",
      description =
          "The column of labels: a name, a number from 1, first or last; a range of one-hot"
              + " columns; or an array of a .npz."
              + " Default: one named class, label or target, else a text column at either end,"
              + " else the last.")
  private @Nullable String labelColumn;

  @Option(
      names = "--ignore",
      paramLabel = "C",
      split = ",",
      description = "Columns that are not features: names, numbers or ranges such as 2-5.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--rescale",
      paramLabel = "HOW",
      converter = RescalingConverter.class,
      description =
          "How to scale the features: none (default), min-max or z-score for each column,"
              + " or l2 for each row.")
  private Rescaling rescaling = Rescaling.NONE;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = EncodingConverter.class,
      description =
          "The text encoding, such as windows-1251 or GBK. Default: UTF-8, UTF-16 or"
              + " Windows-1252.")
  private @Nullable Charset encoding;

  @Option(
      names = "--separator",
      paramLabel = "S",
      converter = SeparatorConverter.class,
      description =
          "CSV: the field separator, which is a character, tab or space. Default: detected.")
  private @Nullable Character separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      converter = DecimalConverter.class,
      description =
          "CSV: the decimal mark, point or comma. The other one then groups thousands."
              + " Default: detected.")
  private @Nullable Character decimalMark;

  @Option(
      names = "--header",
      negatable = true,
      description = "CSV: whether the first row names the columns. Default: detected.")
  private @Nullable Boolean header;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "CSV: how many lines to skip above the table. Default: detected.")
  private int skippedLines;

  @Option(
      names = "--array",
      paramLabel = "NAME",
      description = "The array, or the column of lists, that holds the features.")
  private @Nullable String featureArray;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook. Default: the largest.")
  private @Nullable String sheet;

  @Option(
      names = "--text-columns",
      paramLabel = "HOW",
      description =
          "What to do with text columns: encode (default) turns categories and booleans"
              + " into numbers, ignore leaves them out, and refuse stops with an error.")
  private ReadOptions.TextColumns textColumns = ReadOptions.TextColumns.ENCODE;

  @Option(
      names = "--categories",
      paramLabel = "C",
      split = ",",
      description = "Columns whose values are categories, even if they are numbers.")
  private List<String> categories = new ArrayList<>();

  @Option(
      names = "--gaps",
      paramLabel = "HOW",
      description =
          "What to do with missing values: fill them in, skip their rows, or refuse the"
              + " file. Default: fill for tables, and refuse for arrays and lists.")
  private ReadOptions.@Nullable Gaps gaps;

  @Option(
      names = "--gap-words",
      paramLabel = "W",
      split = ",",
      description =
          "More words that mean a missing value in a table, besides an empty cell, NA, ?"
              + " and the like.")
  private List<String> gapWords = new ArrayList<>();

  /** Reads a table, with the labels from another file if one is given. It is not yet encoded. */
  public LabelledRows read(Path data, @Nullable Path labels) throws IOException {
    return read(
        data,
        labels,
        new ReadOptions.EmbeddedColumns(List.of(), ReadOptions.EmbeddedColumns.When.NEVER));
  }

  LabelledRows read(Path data, @Nullable Path labels, ReadOptions.EmbeddedColumns embedded)
      throws IOException {
    return LabelledRows.open(
        data,
        labels,
        new ReadOptions(
            new ReadOptions.FileLayout(
                encoding, separator, decimalMark, header, skippedLines, sheet),
            new ReadOptions.ColumnChoice(labelColumn, featureArray, ignored, categories),
            new ReadOptions.ValueRules(gaps, Set.copyOf(gapWords), textColumns, rescaling),
            embedded));
  }

  public Rescaling rescaling() {
    return rescaling;
  }

  static final class EncodingConverter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException unknown) {
        throw new TypeConversionException(
            "'" + name + "' is not an encoding, such as UTF-8, windows-1251 or Shift_JIS");
      }
    }
  }

  static final class SeparatorConverter implements ITypeConverter<Character> {
    @Override
    public Character convert(String name) {
      return switch (name) {
        case "tab", "\\t" -> '\t';
        case "space" -> ' ';
        default -> {
          if (!name.matches("[^\"\\r\\n#\\d]") || name.length() != 1) {
            throw new TypeConversionException("expected a character such as ';', or tab or space");
          }
          yield name.charAt(0);
        }
      };
    }
  }

  static final class DecimalConverter implements ITypeConverter<Character> {
    @Override
    public Character convert(String name) {
      return switch (name) {
        case "point", "." -> '.';
        case "comma", "," -> ',';
        default -> throw new TypeConversionException("expected point or comma");
      };
    }
  }

  static final class RescalingConverter implements ITypeConverter<Rescaling> {
    @Override
    public Rescaling convert(String name) {
      return Arrays.stream(Rescaling.values())
          .filter(way -> way.name().replace("_", "").equalsIgnoreCase(name.replaceAll("[-_]", "")))
          .findFirst()
          .orElseThrow(() -> new TypeConversionException("expected none, min-max, z-score or l2"));
    }
  }
}
