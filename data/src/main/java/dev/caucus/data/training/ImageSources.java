package dev.caucus.data.training;

import dev.caucus.core.ProgressListener;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Opens images by a path or a name. Every source gives images of 32x32 pixels. */
public final class ImageSources {

  private ImageSources() {}

  /** The bundled subset of Fashion-MNIST, which is grey. */
  public static ImageData sample() throws IOException {
    return BundledSample.read();
  }

  /**
   * Reads a data set in colour. A path that exists wins over a download of the same name. Progress
   * may come from several threads at once.
   */
  public static ImageData open(String data, Consumer<Message> log, ProgressListener progress)
      throws IOException {
    Consumer<String> plainLog = line -> log.accept(Message.of("%s", line));
    Path path = Path.of(data);
    if (Files.isDirectory(path)) {
      Optional<ImageData> cifar = CifarFiles.inFolder(path, log);
      return cifar.isPresent() ? cifar.get() : ImageFolder.read(path, plainLog, progress);
    }
    if (Files.exists(path)) {
      return CifarFiles.inArchive(path, log);
    }
    for (Cifar cifar : Cifar.values()) {
      if (cifar.keyword().equalsIgnoreCase(data)) {
        Path file = cache(System.getenv()).resolve(cifar.archive());
        Download download =
            new Download(cifar.address(), cifar.md5, file, System.getenv(), progress);
        return CifarFiles.inArchive(download.fetch(plainLog), log);
      }
    }
    throw UserException.of(
        "%s: no such file or folder; %s takes a path, cifar100 or cifar10",
        data, Setting.IMAGE_SOURCE);
  }

  static Path cache(Map<String, String> environment) {
    String base = environment.getOrDefault("XDG_CACHE_HOME", "");
    return base.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".cache", "caucus")
        : Path.of(base, "caucus");
  }
}
