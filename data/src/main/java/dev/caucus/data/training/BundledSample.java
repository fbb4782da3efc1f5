package dev.caucus.data.training;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/**
 * 6,000 images of Fashion-MNIST, in the program's jar. {@code NOTICE.txt}, beside the data, has the
 * credit, the licence and the layout. Images get a black border that makes them CIFAR's size.
 */
final class BundledSample {
  private static final ImageShape SHAPE = new ImageShape(1, 32);
  private static final int STORED_SIDE = 28;
  private static final int BORDER = (SHAPE.side() - STORED_SIDE) / 2;
  private static final List<String> CLASSES =
      List.of(
          "T-shirt/top",
          "Trouser",
          "Pullover",
          "Dress",
          "Coat",
          "Sandal",
          "Shirt",
          "Sneaker",
          "Bag",
          "Ankle boot");

  private BundledSample() {}

  static ImageData read() throws IOException {
    return new ImageData("Fashion-MNIST sample", SHAPE, CLASSES, part("train"), part("test"));
  }

  private static List<Image> part(String name) throws IOException {
    InputStream resource = BundledSample.class.getResourceAsStream("fashion-mnist/" + name + ".gz");
    List<Image> images = new ArrayList<>();
    try (DataInputStream in =
        new DataInputStream(new GZIPInputStream(Objects.requireNonNull(resource), 1 << 16))) {
      for (int label = in.read(); label >= 0; label = in.read()) {
        byte[] pixels = new byte[SHAPE.bytes()];
        for (int row = 0; row < STORED_SIDE; row++) {
          in.readFully(pixels, (row + BORDER) * SHAPE.side() + BORDER, STORED_SIDE);
        }
        images.add(new Image(pixels, label));
      }
    }
    return images;
  }
}
