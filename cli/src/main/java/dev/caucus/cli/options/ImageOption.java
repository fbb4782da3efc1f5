package dev.caucus.cli.options;

import dev.caucus.data.image.ImageData;
import dev.caucus.data.image.ImageSources;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** What the commands' {@code --data} options share. */
public final class ImageOption {
  public static final String HELP =
      "Binary CIFAR, as a folder or a .tar.gz; a folder with a subfolder of images for each class;"
          + " or cifar100 or cifar10, which are downloaded once.";

  private ImageOption() {}

  /** Opens the images, with a progress bar that makes way for each message. */
  public static ImageData open(String data, PrintWriter err) throws IOException {
    try (TerminalProgress progress = new TerminalProgress()) {
      Consumer<String> log =
          message -> {
            progress.close();
            err.println(message);
          };
      return ImageSources.open(data, log, progress::update);
    }
  }
}
