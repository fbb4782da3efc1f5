package dev.caucus.cli.coreset;

import dev.caucus.data.image.Image;
import dev.caucus.data.image.ImageData;
import dev.caucus.data.image.ImageShape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Noisy images of level, upright or chequered stripes, which any network should tell apart. */
final class Stripes {
  static final List<String> CLASSES = List.of("-2+3", "=1+1", "a&lt;b");

  private Stripes() {}

  static ImageData data(int trainPerClass, int testPerClass) {
    Random random = new Random(7);
    return new ImageData(
        "stripes",
        ImageShape.CIFAR,
        CLASSES,
        images(trainPerClass, random),
        images(testPerClass, random));
  }

  /** Writes the data as {@code train/CLASS/N.png} and {@code test/CLASS/N.png}. */
  static void write(ImageData data, Path folder) throws IOException {
    write(data.train(), folder.resolve("train"));
    write(data.test(), folder.resolve("test"));
  }

  private static void write(List<Image> images, Path folder) throws IOException {
    for (int row = 0; row < images.size(); row++) {
      Image image = images.get(row);
      Path home = Files.createDirectories(folder.resolve(CLASSES.get(image.label())));
      Path file = home.resolve((1000 + row) + ".png");
      ImageIO.write(ImageShape.CIFAR.toPicture(image.pixels()), "png", file.toFile());
    }
  }

  private static List<Image> images(int perClass, Random random) {
    return IntStream.range(0, CLASSES.size() * perClass)
        .mapToObj(row -> image(row / perClass, random))
        .toList();
  }

  private static Image image(int label, Random random) {
    byte[] pixels = new byte[ImageShape.CIFAR.bytes()];
    for (int at = 0; at < pixels.length; at++) {
      int x = at % 32 / 2;
      int y = at / 32 / 2;
      int band = new int[] {y, x, x + y}[label] % 2;
      pixels[at] = (byte) (band * 150 + random.nextInt(100));
    }
    return new Image(pixels, label);
  }
}
