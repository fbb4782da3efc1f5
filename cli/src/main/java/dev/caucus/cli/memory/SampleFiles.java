package dev.caucus.cli.memory;

import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arrays that hold new samples, a row each. */
final class SampleFiles {
  /** What the files hold. Only an open memory can turn class names into labels. */
  record NewSamples(SampleLabels labels, RawValue[] values) {
    List<Sample<RawValue>> labelledFor(ExemplarMemory<?> memory) {
      return Sample.listOf(labels.in(memory), values);
    }
  }

  @Option(
      names = "--features",
      required = true,
      paramLabel = "FILE",
      description =
          "A .npy matrix of the samples' features under the current model, with a row each,"
              + " or a .npz from 'caucus embed'.")
  private Path features;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Their classes, unless the .npz has them: a .npy vector of integers or names.")
  private @Nullable Path labels;

  @Option(
      names = "--values",
      paramLabel = "FILE",
      description =
          "A .npy array, of any dtype and shape, with what to store of each sample, such as"
              + " its image. Default: the features.")
  private @Nullable Path values;

  boolean keepsFeatures() {
    return values == null;
  }

  /** A memory's own codec, or if it has none yet, the one that suits these samples. */
  String codecFor(String stored) throws IOException {
    if (!stored.equals(ValueFormat.UNDECIDED)) {
      return stored;
    }
    return values == null ? Codec.floats().name() : ValueFormat.codecOf(NpyArray.open(values));
  }

  /** Reads the samples, and refuses values that a memory of this codec does not hold. */
  NewSamples read(String codec) throws IOException {
    try (ArrayFile featureFile = new ArrayFile(features);
        ArrayFile labelFile = new ArrayFile(labels == null ? features : labels)) {
      NpyArray featureArray = featureFile.array("features");
      if (labels == null && !labelFile.has("labels")) {
        throw new UserException(
            features + " holds no labels, and a memory needs them; give them with --labels FILE");
      }
      NpyArray labelArray = labelFile.array("labels");
      if (featureArray.shape().length < 2 || featureArray.rows() == 0) {
        throw new UserException(
            features + " must have a row of features for each sample, but is " + featureArray);
      }
      requireSameRows(labelArray, featureArray);
      SampleLabels classes = SampleLabels.of(labelArray);
      byte[][] kept = readValues(ValueFormat.ofCodec(codec), codec, featureArray);
      float[][] rows = featureArray.floatRows();
      RawValue[] all = new RawValue[rows.length];
      Arrays.setAll(
          all, i -> new RawValue(kept == null ? Codec.floats().encode(rows[i]) : kept[i], rows[i]));
      return new NewSamples(classes, all);
    }
  }

  private byte @Nullable [][] readValues(ValueFormat format, String codec, NpyArray featureArray)
      throws IOException {
    if (values == null) {
      if (!codec.equals(Codec.floats().name())) {
        throw new UserException(
            "the memory holds " + format + "; give the new samples' values with --values");
      }
      return null;
    }
    NpyArray array = NpyArray.open(values);
    requireSameRows(array, featureArray);
    if (!format.fits(array)) {
      throw new UserException(values + " is " + array + ", but the memory holds " + format);
    }
    return array.rawRows();
  }

  private static void requireSameRows(NpyArray array, NpyArray features) {
    if (array.rows() != features.rows()) {
      throw new UserException(
          "%s has %s rows, but %s has %s"
              .formatted(array.name(), array.rows(), features.name(), features.rows()));
    }
  }
}
