package dev.caucus.demo.run;

import dev.caucus.data.io.CacheFolder;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.Cifar;
import dev.caucus.embed.DownloadListener;
import dev.caucus.embed.internal.hub.Checksum;
import dev.caucus.embed.internal.hub.Download;
import dev.caucus.embed.internal.hub.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Fetches CIFAR where its name stands in place of a path. */
public final class CifarDownload {
  private CifarDownload() {}

  /** Returns the path of some data. One that exists wins over a download of the same name. */
  public static Path resolve(String data, DownloadListener listener) {
    for (Cifar cifar : Cifar.values()) {
      if (cifar.keyword().equalsIgnoreCase(data) && !Files.exists(Path.of(data))) {
        return fetch(cifar, System.getenv(), listener);
      }
    }
    return Path.of(data);
  }

  static Path fetch(Cifar cifar, Map<String, String> environment, DownloadListener listener) {
    Path file = CacheFolder.of(environment).resolve(cifar.archive());
    try {
      return new Download(new Http(environment, ""), cifar.address(), new Checksum(cifar.md5), file)
          .fetch(cifar.address() + " to " + file, listener);
    } catch (IOException failure) {
      throw UserException.of(
          "cannot download %s (%s); try again, or get it another way and give its path to %s",
          cifar.address(), String.valueOf(failure.getMessage()), Setting.IMAGE_SOURCE);
    }
  }
}
