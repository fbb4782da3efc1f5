package dev.caucus.app.data.image;

import dev.caucus.app.run.UserException;
import dev.caucus.core.ProgressListener;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads {@code CLASS/picture}, of which a fifth is held out for testing, or {@code
 * train/CLASS/picture} beside {@code test/CLASS/picture} or {@code val/CLASS/picture}.
 */
final class ImageFolder {
  private static final double TEST_SHARE = 0.2;

  private record LabelledFile(Path file, int label) {}

  private ImageFolder() {}

  static ImageData read(Path folder, Consumer<String> log, ProgressListener progress)
      throws IOException {
    Path train = folder.resolve("train");
    Optional<Path> test =
        Stream.of("test", "val").map(folder::resolve).filter(Files::isDirectory).findFirst();
    // A folder of vehicles may have a class that is called "train".
    boolean split = Files.isDirectory(train) && !classesIn(train).isEmpty();
    Path home = split ? train : folder;
    List<String> classes = classesIn(home);
    if (classes.size() < 2) {
      throw new UserException(
          home + " holds neither binary CIFAR nor two or more subfolders of images, one a class");
    }
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    List<Image> training = decode(list(home, classes, log), progress);
    if (split && test.isPresent()) {
      List<Image> testing = decode(list(test.get(), classes, log), progress);
      return new ImageData(name, ImageShape.CIFAR, classes, training, testing);
    }
    return new ImageData(name, ImageShape.CIFAR, classes, training, List.of()).holdOut(TEST_SHARE);
  }

  /** What a folder holds, sorted by name and without hidden files. */
  static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.filter(path -> !isHidden(path.getFileName())).sorted().toList();
    }
  }

  private static boolean isHidden(Path relative) {
    for (Path part : relative) {
      if (part.toString().startsWith(".")) {
        return true;
      }
    }
    return false;
  }

  private static List<String> classesIn(Path folder) throws IOException {
    return children(folder).stream()
        .filter(Files::isDirectory)
        .map(child -> child.getFileName().toString())
        .toList();
  }

  private static List<LabelledFile> list(Path home, List<String> classes, Consumer<String> log)
      throws IOException {
    for (String name : classesIn(home)) {
      if (!classes.contains(name)) {
        throw new UserException(home.resolve(name) + " is a class with no training images");
      }
    }
    List<LabelledFile> entries = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (int label = 0; label < classes.size(); label++) {
      Path folder = home.resolve(classes.get(label));
      int before = entries.size();
      for (Path file : filesBelow(folder)) {
        if (Pictures.isPicture(file)) {
          entries.add(new LabelledFile(file, label));
        } else {
          others.add(file);
        }
      }
      if (entries.size() == before) {
        throw new UserException(folder + " has no JPEG, PNG, GIF, BMP or TIFF image");
      }
    }
    if (!others.isEmpty()) {
      log.accept(
          "Left out %s files that are not JPEG, PNG, GIF, BMP or TIFF, such as %s"
              .formatted(others.size(), others.get(0)));
    }
    return entries;
  }

  private static List<Path> filesBelow(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> !Files.isDirectory(path) && !isHidden(folder.relativize(path)))
          .sorted()
          .toList();
    }
  }

  private static List<Image> decode(List<LabelledFile> entries, ProgressListener progress) {
    AtomicInteger done = new AtomicInteger();
    return entries.parallelStream()
        .map(
            entry -> {
              progress.onProgress("Reading images", done.incrementAndGet(), entries.size());
              return new Image(Pictures.read(entry.file(), ImageShape.CIFAR), entry.label());
            })
        .toList();
  }
}
