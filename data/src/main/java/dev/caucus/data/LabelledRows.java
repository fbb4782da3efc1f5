package dev.caucus.data;

import dev.caucus.core.LabelEncoding;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.Message;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.npy.NpzWriter;
import dev.caucus.data.table.Contents;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A data set of any format. It can write a subset of itself. It has at least two classes, unless it
 * was read only to be embedded; it may then have one, or no class names at all.
 *
 * @param features one value for each column in use, which the encoding makes fit for distances
 * @param labels each row's index into {@code classNames}
 * @param classNames in the order of {@link LabelEncoding}
 * @param labelSource where the labels came from, such as {@code column 5 'species'}
 * @param notes what was decided about the file, and warnings, one line each
 * @param contents present if the rows are texts or pictures, which have no features until {@link
 *     #withFeatures}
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
    @Nullable Contents contents,
    IntUnaryOperator numberInFile,
    SourceFile dataFile,
    @Nullable SourceFile labelFile) {

  /** Reads a data set, with the labels from another file if one is given. */
  public static LabelledRows open(Path data, @Nullable Path labelPath, ReadOptions options)
      throws IOException {
    return DataReader.read(data, labelPath, options);
  }

  /** Gives the rows the features of their contents. A row that has null is left out. */
  public LabelledRows withFeatures(float[][] embedded) {
    int[] kept = IntStream.range(0, labels.length).filter(row -> embedded[row] != null).toArray();
    int[] classes = IntStream.of(kept).map(row -> labels[row]).distinct().sorted().toArray();
    float[][] rows = IntStream.of(kept).mapToObj(row -> embedded[row]).toArray(float[][]::new);
    return new LabelledRows(
        rows,
        new FeatureEncoding(new int[rows[0].length], false),
        IntStream.of(kept).map(row -> Arrays.binarySearch(classes, labels[row])).toArray(),
        classNames.isEmpty()
            ? classNames
            : IntStream.of(classes).mapToObj(classNames::get).toList(),
        labelSource,
        notes,
        Objects.requireNonNull(contents).only(kept),
        row -> numberInFile.applyAsInt(kept[row]),
        dataFile,
        labelFile);
  }

  public boolean isPictureFolder() {
    return dataFile.format() == FileFormat.PICTURES;
  }

  /**
   * What the output calls a row: its relative path in a folder of pictures, or else its number in
   * the file.
   */
  public String nameOf(int row) {
    return isPictureFolder() && contents instanceof Contents.PictureRows pictures
        ? pictures.placeOf(row)
        : Integer.toString(numberInFile.applyAsInt(row));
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
