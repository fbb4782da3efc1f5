package dev.caucus.demo.coreset;

import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageData;
import dev.caucus.demo.coreset.Trainer.Extraction;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.zip.CRC32;

/** The features on which methods select: a row for each training image. */
public final class TrainingFeatures {
  private TrainingFeatures() {}

  /** The folder's features. If it has none, the extractor is trained first. */
  static float[][] extract(
      Trainer trainer, int epochs, RunFolder folder, TrialLog trialLog, RunLog log)
      throws IOException {
    ImageData data = trainer.data();
    Path file = folder.resolve("features.npy");
    Path checkpoint = folder.resolve("extractor.checkpoint");
    if (trialLog.extractor().isPresent() && Files.exists(file)) {
      Files.deleteIfExists(checkpoint);
      log.print("Features: from %s", file);
      return read(file, data);
    }
    log.print("Features: training a ResNet50, epochs: %d", epochs);
    Extraction extraction =
        trainer.trainExtractor(epochs, checkpoint, new TrainingProgress("ResNet50", log));
    AtomicFiles.write(file, out -> NpyWriter.writeFloats(out, extraction.features()));
    AtomicFiles.write(folder.resolve("labels.npy"), out -> NpyWriter.writeInts(out, labels(data)));
    trialLog.add(extraction.score());
    Files.deleteIfExists(checkpoint);
    log.print(
        "ResNet50: %.2f%% in %.0f s; its features are in %s",
        extraction.score().accuracy(), extraction.score().seconds(), file);
    return extraction.features();
  }

  /** Reads a row for each of the data's training images. */
  private static float[][] read(Path file, ImageData data) throws IOException {
    NpyArray array = NpyArray.open(file);
    if (array.rows() != data.train().size()) {
      throw new UserException(
          "%s has %s rows, but needs one for each of the %s training images of %s"
              .formatted(file, array.rows(), data.train().size(), data.name()));
    }
    return array.floatRows();
  }

  /** Reads a row for each of all the images, and keeps the rows of the part that is trained on. */
  public static float[][] read(Path file, ImageData all, ImageData part) throws IOException {
    float[][] rows = read(file, all);
    // By the pixels, as an image gets another label when a class before it is left out.
    IdentityHashMap<byte[], float[]> byImage = new IdentityHashMap<>();
    for (int row = 0; row < rows.length; row++) {
      byImage.put(all.train().get(row).pixels(), rows[row]);
    }
    return part.train().stream().map(Image::pixels).map(byImage::get).toArray(float[][]::new);
  }

  /** Tells features apart by their values, so that their file may move. */
  public static String fingerprint(float[][] rows) {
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
