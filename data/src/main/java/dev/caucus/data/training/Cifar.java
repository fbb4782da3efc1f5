package dev.caucus.data.training;

import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import java.net.URI;
import java.util.List;

/** The two CIFAR data sets (Krizhevsky, 2009), and the layout of their binary versions. */
public enum Cifar {
  TEN(10, 1, "c32a1d4ab5d03f1284b67883e8d87530", "batches.meta.txt", "test_batch.bin"),
  HUNDRED(100, 2, "03b5dce01913d631647c71ecec9e9cb8", "fine_label_names.txt", "test.bin");

  final int classes;
  final int labelBytes;
  public final String md5;
  final String namesFile;
  final String testFile;

  Cifar(int classes, int labelBytes, String md5, String namesFile, String testFile) {
    this.classes = classes;
    this.labelBytes = labelBytes;
    this.md5 = md5;
    this.namesFile = namesFile;
    this.testFile = testFile;
  }

  List<String> trainFiles() {
    return switch (this) {
      case TEN -> List.of(batch(1), batch(2), batch(3), batch(4), batch(5));
      case HUNDRED -> List.of("train.bin");
    };
  }

  private static String batch(int number) {
    return "data_batch_" + number + ".bin";
  }

  boolean hasImageFile(String name) {
    return name.equals(testFile) || trainFiles().contains(name);
  }

  String title() {
    return "CIFAR-" + classes;
  }

  /** The word that, in place of a path, downloads this data set. */
  public String keyword() {
    return "cifar" + classes;
  }

  public String archive() {
    return "cifar-" + classes + "-binary.tar.gz";
  }

  public URI address() {
    return URI.create("https://www.cs.toronto.edu/~kriz/" + archive());
  }

  Message remedy() {
    return Message.of(
        "get %s again, or let %s %s download it", archive(), Setting.IMAGE_SOURCE, keyword());
  }
}
