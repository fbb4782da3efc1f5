package dev.caucus.data.training;

import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** A data set in memory. Labels index the class names, and every class has training images. */
public record ImageData(
    String name, ImageShape shape, List<String> classNames, List<Image> train, List<Image> test) {
  private static final long SPLIT_SEED = 0;

  public ImageData {
    classNames = List.copyOf(classNames);
    train = List.copyOf(train);
    test = List.copyOf(test);
    int[] sizes = classSizes(train, classNames.size());
    for (int label = 0; label < sizes.length; label++) {
      if (sizes[label] == 0) {
        throw new UserException(
            name + ": class '" + classNames.get(label) + "' has no training image");
      }
    }
  }

  public int classes() {
    return classNames.size();
  }

  /**
   * Puts the test images aside, and tests on a share of each class's training images instead: at
   * least one, and the same ones every time. A class of one image is left out, and told of.
   */
  public ImageData holdOut(double share, Consumer<String> log) {
    return withoutSingletonClasses(log).split(share);
  }

  static int[] classSizes(List<Image> images, int classes) {
    int[] sizes = new int[classes];
    images.forEach(image -> sizes[image.label()]++);
    return sizes;
  }

  static String tooSmall(String name, int images) {
    return "Left out the class %s: it has %s"
        .formatted(
            CellText.quote(name),
            images == 0 ? "no usable picture" : "one picture, and needs another to test on");
  }

  private ImageData withoutSingletonClasses(Consumer<String> log) {
    int[] sizes = classSizes(train, classes());
    List<String> names = new ArrayList<>();
    int[] labels = new int[classes()];
    for (int label = 0; label < classes(); label++) {
      labels[label] = names.size();
      if (sizes[label] > 1) {
        names.add(classNames.get(label));
      } else {
        log.accept(tooSmall(classNames.get(label), sizes[label]));
      }
    }
    if (names.size() < 2) {
      throw new UserException(
          name + " has fewer than two classes with two or more training images");
    }
    List<Image> kept =
        train.stream()
            .filter(image -> sizes[image.label()] > 1)
            .map(image -> new Image(image.pixels(), labels[image.label()]))
            .toList();
    return new ImageData(name, shape, names, kept, List.of());
  }

  private ImageData split(double share) {
    List<List<Integer>> rowsByClass = new ArrayList<>();
    classNames.forEach(ignored -> rowsByClass.add(new ArrayList<>()));
    for (int row = 0; row < train.size(); row++) {
      rowsByClass.get(train.get(row).label()).add(row);
    }
    boolean[] held = new boolean[train.size()];
    Random random = new Random(SPLIT_SEED);
    for (int label = 0; label < classes(); label++) {
      List<Integer> rows = rowsByClass.get(label);
      Collections.shuffle(rows, random);
      int count = (int) Math.max(1, Math.min(rows.size() - 1, Math.round(share * rows.size())));
      rows.subList(0, count).forEach(row -> held[row] = true);
    }
    return new ImageData(name, shape, classNames, where(held, false), where(held, true));
  }

  /**
   * Thins the training images out to a long tail: class sizes fall geometrically, from all of a
   * class's images to one in {@code ratio}, in an order that is drawn but always the same.
   */
  public ImageData withImbalance(double ratio) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, classes()).boxed().toList());
    Collections.shuffle(order, new Random(SPLIT_SEED));
    int[] left = classSizes(train, classes());
    for (int rank = 0; rank < classes(); rank++) {
      double share = Math.pow(ratio, -rank / Math.max(1.0, classes() - 1));
      left[order.get(rank)] = (int) Math.max(1, Math.round(share * left[order.get(rank)]));
    }
    List<Image> kept = new ArrayList<>();
    for (Image image : train) {
      if (left[image.label()]-- > 0) {
        kept.add(image);
      }
    }
    return new ImageData(name, shape, classNames, kept, test);
  }

  private List<Image> where(boolean[] held, boolean wanted) {
    return IntStream.range(0, held.length)
        .filter(row -> held[row] == wanted)
        .mapToObj(train::get)
        .toList();
  }

  /** A checksum of the images and labels, which tells whether a resumed run has the same data. */
  public String fingerprint() {
    CRC32 checksum = new CRC32();
    for (List<Image> part : List.of(train, test)) {
      for (Image image : part) {
        checksum.update(image.label());
        checksum.update(image.label() >> 8);
        checksum.update(image.pixels());
      }
    }
    return String.format(Locale.ROOT, "%08x", checksum.getValue());
  }

  /** One line for a summary or a provenance. */
  public String description() {
    return String.format(
        Locale.ROOT,
        "%s: %,d classes, %,d training and %,d test images of %dx%dx%d",
        name,
        classes(),
        train.size(),
        test.size(),
        shape.channels(),
        shape.side(),
        shape.side());
  }
}
