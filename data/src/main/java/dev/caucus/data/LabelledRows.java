package dev.caucus.data;

import dev.caucus.core.LabelEncoding;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.input.InputFile;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.npy.NpzWriter;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.ReadRequest.Wanted;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A data set of any format, with at least two classes. It can write a subset of itself.
 *
 * @param features one value for each column in use, which the encoding makes fit for distances
 * @param labels each row's index into {@code classNames}
 * @param classNames in the order of {@link LabelEncoding}
 * @param labelSource where the labels came from, such as {@code column 5 'species'}
 * @param notes what was decided about the file, and warnings, one line each
 * @param numberInFile gives a row's number in the file, which is higher if rows were skipped
 * @param labelFile present if the labels have a file to themselves
 */
public record LabelledRows(
    float[][] features,
    FeatureEncoding encoding,
    int[] labels,
    List<String> classNames,
    String labelSource,
    List<Message> notes,
    IntUnaryOperator numberInFile,
    SourceFile dataFile,
    @Nullable SourceFile labelFile) {

  /** Reads a data set, with the labels from another file if one is given. */
  public static LabelledRows open(Path data, @Nullable Path labelPath, ReadOptions options)
      throws IOException {
    int skipped = options.layout().skippedLines();
    if (skipped < 0) {
      throw UserException.of("%s must not be negative", Setting.SKIPPED_LINES);
    }
    InputFile input = new InputFile(data, options.layout().encoding(), skipped);
    List<Message> notes = new ArrayList<>();
    ReadRequest request =
        new ReadRequest(
            input, options, labelPath == null ? Wanted.BOTH : Wanted.FEATURES, 0, notes);
    FileFormat format = FileFormat.of(request);
    ParsedTable table = parse(request, format);
    if (input.isFolder()) {
      request.note(
          "read %s as one table%s",
          SummaryText.count(input.parts().size(), "shard"),
          input.leftOut().isEmpty() ? "" : "; left out: " + CellText.quoteAll(input.leftOut()));
    }
    SourceFile dataFile = new SourceFile(input, format, table.writer());
    input.encodingNote().ifPresent(notes::add);
    int rows = table.features().length;
    if (rows == 0) {
      throw request.noRows();
    }

    Labels labels = table.labels();
    SourceFile labelFile = null;
    if (labelPath != null) {
      InputFile labelInput = new InputFile(labelPath, options.layout().encoding(), 0);
      ReadRequest labelRequest = new ReadRequest(labelInput, options, Wanted.LABELS, rows, notes);
      FileFormat labelFormat = FileFormat.of(labelRequest);
      ParsedTable labelTable = labelFormat.reader.apply(labelRequest);
      labels = labelTable.labels();
      labelFile = new SourceFile(labelInput, labelFormat, labelTable.writer());
    }
    Objects.requireNonNull(labels).requireRows(request, rows);

    int[] kept = rowsToKeep(request, table.features(), labels);
    Labels.NumberedClasses classes = labels.toClasses(request, kept);
    float[][] features =
        IntStream.of(kept).mapToObj(row -> table.features()[row]).toArray(float[][]::new);
    if (!table.encoding().varies(features)) {
      throw UserException.of(
          "%s: no feature varies, so there is nothing to choose rows by%s",
          data,
          notes.isEmpty()
              ? ""
              : Message.of("; %s; embed text before selecting", Message.list(notes, "; ", 5)));
    }
    return new LabelledRows(
        features,
        table.encoding(),
        classes.ofRow(),
        classes.names(),
        labels.source(),
        List.copyOf(notes),
        kept.length == rows ? IntUnaryOperator.identity() : row -> kept[row],
        dataFile,
        labelFile);
  }

  /** Only the whole file can show that a guessed label is free text, so it may be read twice. */
  private static ParsedTable parse(ReadRequest request, FileFormat format) throws IOException {
    ParsedTable table = format.reader.apply(request);
    Labels guess = table.labels();
    if (guess == null || guess.betterColumn().isEmpty()) {
      return table;
    }
    request.notes().clear();
    request.warn(
        "%s differs in most rows, so the only column that looks like classes is the label; %s names another",
        guess.source(), Setting.LABEL_COLUMN);
    ReadOptions options = request.options().withLabel(guess.betterColumn().get());
    return format.reader.apply(
        new ReadRequest(request.input(), options, Wanted.BOTH, 0, request.notes()));
  }

  private static int[] rowsToKeep(ReadRequest request, float[][] features, Labels labels) {
    IntStream all = IntStream.range(0, features.length);
    if (request.options().values().gaps() != ReadOptions.Gaps.SKIP) {
      return all.toArray();
    }
    IntPredicate hasGap =
        row -> labels.isMissing(row, request) || FeatureEncoding.hasGap(features[row]);
    int[] kept = all.filter(hasGap.negate()).toArray();
    if (kept.length == 0) {
      throw UserException.of(
          "%s has a gap in every row; fill them with %s fill, or leave columns out with %s",
          request.file(), Setting.GAPS, Setting.IGNORED_COLUMNS);
    }
    if (kept.length < features.length) {
      request.note(
          "skipped %s with a gap, first row %s; the others keep their numbers",
          SummaryText.count(features.length - kept.length, "row"),
          IntStream.range(0, features.length).filter(hasGap).findFirst().orElseThrow());
    }
    return kept;
  }

  public Path path() {
    return dataFile.path();
  }

  public int[] numbersInFile(int[] rows) {
    return IntStream.of(rows).map(numberInFile).toArray();
  }

  /** Makes the features fit for distances, once. In place, as a copy would double the memory. */
  public void encodeFeatures(Rescaling rescaling) {
    UnaryOperator<float[]> encoder = encoding.fit(features, rescaling);
    Arrays.parallelSetAll(features, row -> encoder.apply(features[row]));
  }

  /** Whether a subset of this name gets the rows' numbers, in place of the rows. */
  public static boolean takesRowNumbers(Path target) {
    return FileFormat.named(target) == FileFormat.NPY;
  }

  /** Refuses a name for {@link #writeSubset} that promises another format than it would write. */
  public void checkSubsetName(Path target) {
    FileFormat copy = isBareArray(dataFile) ? FileFormat.NPZ : dataFile.format();
    dataFile.checkCopyName(
        target, takesRowNumbers(target) ? FileFormat.NPY : copy, ", or .npy for row numbers");
  }

  /** Whether a subset holds its labels, so that it needs no {@link #writeLabels}. */
  public boolean subsetHasLabels() {
    return labelFile == null || (isBareArray(dataFile) && isBareArray(labelFile));
  }

  /** Writes some rows as a {@link SubsetWriter} does. Bare arrays are packed into one archive. */
  public void writeSubset(int[] rows, Path target, Consumer<String> leftOut) throws IOException {
    int[] numbers = numbersInFile(rows);
    if (takesRowNumbers(target)) {
      AtomicFiles.write(target, out -> NpyWriter.writeInts(out, numbers));
    } else if (isBareArray(dataFile)) {
      AtomicFiles.write(target, out -> pack(numbers, out));
    } else {
      dataFile.copyRows(numbers, target, leftOut);
    }
  }

  /** As {@link #checkSubsetName}, for labels that have a file to themselves. */
  public void checkLabelsName(Path target) {
    Objects.requireNonNull(labelFile).checkCopyName(target, labelFile.format(), "");
  }

  /** Writes some rows' part of the file of labels. */
  public void writeLabels(int[] rows, Path target, Consumer<String> leftOut) throws IOException {
    Objects.requireNonNull(labelFile).copyRows(numbersInFile(rows), target, leftOut);
  }

  private void pack(int[] numbers, OutputStream out) throws IOException {
    try (NpzWriter archive = new NpzWriter(out)) {
      dataFile.requireUnchanged();
      NpyArray.open(dataFile.path()).writeRows(numbers, archive.next("features"));
      if (labelFile != null && isBareArray(labelFile)) {
        labelFile.requireUnchanged();
        NpyArray.open(labelFile.path()).writeRows(numbers, archive.next("labels"));
      }
    }
  }

  private static boolean isBareArray(SourceFile file) {
    return file.format() == FileFormat.NPY;
  }
}
