package dev.caucus.data;

import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.npy.NpzWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The {@code .npz} that holds a data set's features, in place of its texts or pictures. */
public final class FeatureFile {
  private FeatureFile() {}

  public static void write(Path file, LabelledRows data) throws IOException {
    int[] all = IntStream.range(0, data.labels().length).toArray();
    AtomicFiles.write(
        file,
        out -> {
          try (NpzWriter archive = new NpzWriter(out)) {
            NpyWriter.writeFloats(archive.next("features"), data.features());
            if (!data.classNames().isEmpty()) {
              writeLabels(archive.next("labels"), data);
            }
            if (data.isPictureFolder()) {
              NpyWriter.writeTexts(
                  archive.next("paths"), IntStream.of(all).mapToObj(data::nameOf).toList());
            } else if (!Arrays.equals(data.numbersInFile(all), all)) {
              NpyWriter.writeInts(archive.next("rows"), data.numbersInFile(all));
            }
          }
        });
  }

  private static void writeLabels(OutputStream out, LabelledRows data) throws IOException {
    List<String> labels = IntStream.of(data.labels()).mapToObj(data.classNames()::get).toList();
    if (data.classNames().stream().allMatch(name -> name.matches("0|-?[1-9]\\d{0,17}"))) {
      NpyWriter.writeLongs(out, labels.stream().mapToLong(Long::parseLong).toArray());
    } else {
      NpyWriter.writeTexts(out, labels);
    }
  }
}
