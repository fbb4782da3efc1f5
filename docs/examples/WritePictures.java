import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import javax.imageio.ImageIO;

/**
 * Writes the tutorial's data: Fashion-MNIST's pictures, in a subfolder for each class. Every tenth
 * picture goes into a wrong subfolder on purpose, and its name tells its true class.
 */
final class WritePictures {
  private static final Path SAMPLE = Path.of("docs/examples/fashion-mnist/test.gz");
  private static final int SIDE = 28;
  private static final List<String> CLASSES =
      List.of("t-shirt trouser pullover dress coat sandal shirt sneaker bag boot".split(" "));

  private WritePictures() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 1 || !Files.exists(SAMPLE)) {
      System.err.println("In Caucus's own folder, run: java docs/examples/WritePictures.java OUT");
      System.exit(2);
    }
    Random random = new Random(1);
    int written = 0;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(SAMPLE))) {
      for (int truth = in.read(); truth >= 0; truth = in.read()) {
        var picture = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_BYTE_GRAY);
        picture.getRaster().setDataElements(0, 0, SIDE, SIDE, in.readNBytes(SIDE * SIDE));
        int label = truth;
        String name = String.valueOf(written);
        if (written++ % 10 == 0) {
          label = (truth + 1 + random.nextInt(CLASSES.size() - 1)) % CLASSES.size();
          name += "-really-" + CLASSES.get(truth);
        }
        Path folder = Files.createDirectories(Path.of(args[0], CLASSES.get(label)));
        ImageIO.write(picture, "png", folder.resolve(name + ".png").toFile());
      }
    }
    System.out.println("wrote " + written + " pictures to " + args[0]);
  }
}
