package dev.caucus.data.training;

import static dev.caucus.data.picture.Folders.shown;

import dev.caucus.core.ProgressListener;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Folders;
import dev.caucus.data.picture.Pictures;
import dev.caucus.data.picture.Splits;
import dev.caucus.data.picture.UnusablePictureException;
import dev.caucus.data.table.CellText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code CLASS/picture}, of which a fifth is held out for testing, or a training split of
 * such folders beside one for testing. What cannot be used is left out, and all of it is listed.
 */
final class ImageFolder {
  private static final double TEST_SHARE = 0.2;
  private static final int LISTED = 30;

  private final Consumer<String> log;
  private final ProgressListener progress;
  private final List<Path> others = new ArrayList<>();

  /** The pixels, or else why there are none. */
  private record Decoded(Path file, byte @Nullable [] pixels, String problem) {}

  private ImageFolder(Consumer<String> log, ProgressListener progress) {
    this.log = log;
    this.progress = progress;
  }

  static ImageData read(Path folder, Consumer<String> log, ProgressListener progress)
      throws IOException {
    return new ImageFolder(log, progress).read(folder);
  }

  private ImageData read(Path folder) throws IOException {
    Splits splits = Splits.of(folder);
    Map<String, List<byte[]>> training = decode(Folders.subfolders(splits.training()));
    leaveOutSmall(training, 1, splits.training());
    Map<String, List<byte[]>> testing = readTestSplit(splits, training.keySet());
    if (testing.isEmpty()) {
      leaveOutSmall(training, 2, splits.training());
      log.accept(
          "Training on " + splits.training() + ", and testing on a fifth of each class there");
    }
    if (!others.isEmpty()) {
      log.accept(
          "Left out %s with no picture: %s"
              .formatted(
                  SummaryText.count(others.size(), "file"),
                  Message.list(others.stream().map(Folders::shown).toList(), ", ", 5)));
    }
    List<String> classes = List.copyOf(training.keySet());
    log.accept(
        "Classes: "
            + Message.list(classes.stream().map(SummaryText::printable).toList(), ", ", LISTED));
    String name = Folders.nameOf(folder.toAbsolutePath().normalize());
    ImageData data =
        new ImageData(
            name, ImageShape.CIFAR, classes, images(training, classes), images(testing, classes));
    return testing.isEmpty() ? data.holdOut(TEST_SHARE, log) : data;
  }

  /** The pictures of the first split that has some of these classes, or none. */
  private Map<String, List<byte[]>> readTestSplit(Splits splits, Set<String> classes)
      throws IOException {
    Map<String, List<byte[]>> testing = new LinkedHashMap<>();
    for (Path split : splits.testing()) {
      if (!testing.isEmpty()) {
        log.accept("Not using " + shown(split) + ", as only one split is used for testing");
        continue;
      }
      Predicate<Path> isKnown = folder -> classOf(Folders.nameOf(folder), classes).isPresent();
      boolean direct = Folders.subfolders(split).stream().anyMatch(isKnown);
      List<Path> folders = Folders.subfolders(direct ? split : Splits.unwrap(split));
      for (var folder : decode(folders.stream().filter(isKnown).toList()).entrySet()) {
        String name = classOf(folder.getKey(), classes).orElseThrow();
        testing.computeIfAbsent(name, key -> new ArrayList<>()).addAll(folder.getValue());
      }
      testing.values().removeIf(List::isEmpty);
      if (testing.isEmpty()) {
        log.accept("Not using " + shown(split) + ": it has no class folders with pictures");
        continue;
      }
      log.accept("Training on " + shown(splits.training()) + ", and testing on " + shown(split));
      for (Path unknown : folders.stream().filter(isKnown.negate()).toList()) {
        log.accept("Left out " + shown(unknown) + ": the class has no training picture");
      }
      List<String> untested =
          classes.stream().filter(name -> !testing.containsKey(name)).map(CellText::quote).toList();
      if (!untested.isEmpty()) {
        log.accept(
            "Learnt but not tested, as %s has no picture of them: %s"
                .formatted(shown(split), String.join(", ", untested)));
      }
    }
    return testing;
  }

  private static Optional<String> classOf(String name, Set<String> classes) {
    return classes.contains(name)
        ? Optional.of(name)
        : classes.stream()
            .filter(each -> CellText.fold(each).equals(CellText.fold(name)))
            .findFirst();
  }

  private void leaveOutSmall(Map<String, List<byte[]>> classes, int least, Path split) {
    classes.forEach(
        (name, pictures) -> {
          if (pictures.size() < least) {
            log.accept(ImageData.tooSmall(name, pictures.size()));
          }
        });
    classes.values().removeIf(pictures -> pictures.size() < least);
    if (classes.size() < 2) {
      throw new UserException(
          split
              + " holds neither binary CIFAR nor two or more subfolders of usable pictures, one a class");
    }
  }

  /** Each folder's pictures, by its name. */
  private Map<String, List<byte[]>> decode(List<Path> folders) throws IOException {
    Map<String, List<byte[]>> classes = new LinkedHashMap<>();
    List<Path> files = new ArrayList<>();
    List<List<byte[]>> targets = new ArrayList<>();
    for (Path folder : folders) {
      List<byte[]> pictures = new ArrayList<>();
      classes.put(Folders.nameOf(folder), pictures);
      for (Path file : Folders.filesBelow(folder)) {
        (Pictures.isPicture(file) ? files : others).add(file);
      }
      targets.addAll(Collections.nCopies(files.size() - targets.size(), pictures));
    }
    folders.forEach(Folders::requireEncodableName);
    files.forEach(Folders::requireEncodableName);
    AtomicInteger done = new AtomicInteger();
    List<Decoded> all =
        files.parallelStream()
            .map(
                file -> {
                  progress.onProgress("Reading images", done.incrementAndGet(), files.size());
                  return decode(file);
                })
            .toList();
    for (int i = 0; i < all.size(); i++) {
      Decoded each = all.get(i);
      if (each.pixels() != null) {
        targets.get(i).add(each.pixels());
      } else {
        log.accept("Left out " + shown(each.file()) + ": " + each.problem());
      }
    }
    return classes;
  }

  private static Decoded decode(Path file) {
    try {
      return new Decoded(file, Pictures.read(file, ImageShape.CIFAR.side()), "");
    } catch (UnusablePictureException unusable) {
      return new Decoded(file, null, String.valueOf(unusable.getMessage()));
    }
  }

  private static List<Image> images(Map<String, List<byte[]>> pictures, List<String> classes) {
    List<Image> images = new ArrayList<>();
    for (int label = 0; label < classes.size(); label++) {
      for (byte[] pixels : pictures.getOrDefault(classes.get(label), List.of())) {
        images.add(new Image(pixels, label));
      }
    }
    return images;
  }
}
