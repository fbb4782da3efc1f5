package dev.caucus.embed;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** The files that src/test/python/make_references.py has written. */
final class References {
  static final Path FOLDER = Path.of(System.getProperty("caucus.root"), "embed/src/test/resources");
  static final EncoderOptions FLOAT32 = EncoderOptions.defaults().withPrecision(Precision.FLOAT32);

  private References() {}

  static String model(String name) {
    return FOLDER.resolve("models").resolve(name).toString();
  }

  static List<String> texts() throws IOException {
    return List.of(
        new Gson().fromJson(Files.readString(FOLDER.resolve("texts.json")), String[].class));
  }

  static List<BufferedImage> pictures() throws IOException {
    List<BufferedImage> pictures = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER.resolve("pictures"))) {
      for (Path file : files.sorted().toList()) {
        pictures.add(ImageIO.read(file.toFile()));
      }
    }
    return pictures;
  }

  static void assertClose(float[][] features, String name, double leastCosine) throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve("features").resolve(name + ".csv"));
    assertThat(features).hasNumberOfRows(lines.size());
    for (int row = 0; row < features.length; row++) {
      double[] expected =
          Stream.of(lines.get(row).split(",")).mapToDouble(Double::parseDouble).toArray();
      assertThat(features[row]).hasSize(expected.length);
      double dot = 0;
      for (int i = 0; i < expected.length; i++) {
        dot += expected[i] * features[row][i];
      }
      // The references have length 1, so this bounds the length too.
      assertThat(dot).as("%s, row %d", name, row).isBetween(leastCosine, 1.0001);
    }
  }
}
