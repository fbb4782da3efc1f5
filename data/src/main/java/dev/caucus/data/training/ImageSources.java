package dev.caucus.data.training;

import dev.caucus.core.ProgressListener;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Opens sets of images. Every source gives images of 32x32 pixels. */
public final class ImageSources {

  private ImageSources() {}

  /** The bundled subset of Fashion-MNIST, which is grey. */
  public static ImageData sample() throws IOException {
    return BundledSample.read();
  }

  /** Reads a folder or an archive, in colour. Progress may come from several threads at once. */
  public static ImageData open(Path path, Consumer<Message> log, ProgressListener progress)
      throws IOException {
    if (Files.isDirectory(path)) {
      Optional<ImageData> cifar = CifarFiles.inFolder(path, log);
      return cifar.isPresent()
          ? cifar.get()
          : ImageFolder.read(path, line -> log.accept(Message.of("%s", line)), progress);
    }
    if (Files.exists(path)) {
      return CifarFiles.inArchive(path, log);
    }
    throw UserException.of(
        "%s: no such file or folder; %s takes a path, cifar100 or cifar10",
        path, Setting.IMAGE_SOURCE);
  }
}
