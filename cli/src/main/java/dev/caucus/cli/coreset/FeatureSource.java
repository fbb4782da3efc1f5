package dev.caucus.cli.coreset;

import dev.caucus.cli.coreset.Trainer.Extraction;
import dev.caucus.data.image.Image;
import dev.caucus.data.image.ImageData;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.demo.run.RunFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.zip.CRC32;

/** A row of features for each training image. They are not read or made until they are needed. */
@FunctionalInterface
interface FeatureSource {
  float[][] rows() throws IOException;

  /** The folder's features. If it has none, the extractor is trained first. */
  static FeatureSource cached(
      Trainer trainer, int epochs, RunFolder folder, TrialLog trialLog, ProgressPrinter progress) {
    return () -> {
      ImageData data = trainer.data();
      Path file = folder.resolve("features.npy");
      Path checkpoint = folder.resolve("extractor.checkpoint");
      if (trialLog.extractor().isPresent() && Files.exists(file)) {
        Files.deleteIfExists(checkpoint);
        progress.print("Features: from %s", file);
        return read(file, data);
      }
      progress.print("Features: training a ResNet50, epochs: %d", epochs);
      Extraction extraction =
          trainer.trainExtractor(epochs, checkpoint, progress.listenerFor("ResNet50"));
      AtomicFiles.write(file, out -> NpyWriter.writeFloats(out, extraction.features()));
      AtomicFiles.write(
          folder.resolve("labels.npy"), out -> NpyWriter.writeInts(out, labels(data)));
      trialLog.add(extraction.score());
      Files.deleteIfExists(checkpoint);
      progress.print(
          "ResNet50: %.2f%% in %.0f s; its features are in %s",
          extraction.score().accuracy(), extraction.score().seconds(), file);
      return extraction.features();
    };
  }

  /** Reads a row for each of the data's training images. */
  static float[][] read(Path file, ImageData data) throws IOException {
    NpyArray array = NpyArray.open(file);
    if (array.rows() != data.train().size()) {
      throw new UserException(
          "%s has %s rows, but needs one for each of the %s training images of %s"
              .formatted(file, array.rows(), data.train().size(), data.name()));
    }
    return array.floatRows();
  }

  /** Keeps the rows that belong to some of the images. */
  static float[][] restrict(float[][] rows, List<Image> all, List<Image> some) {
    // By the pixels, as an image gets another label when a class before it is left out.
    IdentityHashMap<byte[], float[]> byImage = new IdentityHashMap<>();
    for (int row = 0; row < rows.length; row++) {
      byImage.put(all.get(row).pixels(), rows[row]);
    }
    return some.stream().map(Image::pixels).map(byImage::get).toArray(float[][]::new);
  }

  /** Tells features apart by their values, so that their file may move. */
  static String fingerprint(float[][] rows) {
    CRC32 checksum = new CRC32();
    ByteBuffer bytes = ByteBuffer.allocate(rows[0].length * Float.BYTES);
    for (float[] row : rows) {
      bytes.asFloatBuffer().put(row);
      checksum.update(bytes.array());
    }
    return "%08x".formatted(checksum.getValue());
  }

  static int[] labels(ImageData data) {
    return data.train().stream().mapToInt(Image::label).toArray();
  }
}
