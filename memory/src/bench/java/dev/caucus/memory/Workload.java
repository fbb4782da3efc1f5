package dev.caucus.memory;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Random values that start with their 64 features, so that embedding costs next to nothing. */
final class Workload {
  static final int FEATURES = 64;
  static final Embedder<byte[]> EMBEDDER =
      values -> values.stream().map(Workload::features).toArray(float[][]::new);

  private Workload() {}

  /** Makes each sample when it is asked for. Classes are Gaussian clouds that overlap. */
  static List<Sample<byte[]>> task(int firstLabel, int classes, int perClass, int bytes) {
    return task(firstLabel, classes, perClass, bytes, 0.7);
  }

  /** The same, with the deviation of the classes' centres. */
  static List<Sample<byte[]>> task(
      int firstLabel, int classes, int perClass, int bytes, double spread) {
    return new AbstractList<>() {
      @Override
      public Sample<byte[]> get(int index) {
        int label = firstLabel + index / perClass;
        Random centre = new Random(label * 1_000_003L + 17);
        SplittableRandom random = new SplittableRandom((long) firstLabel * perClass + index);
        ByteBuffer value = ByteBuffer.allocate(bytes);
        random.nextBytes(value.array());
        for (int i = 0; i < FEATURES; i++) {
          value.putFloat((float) (spread * centre.nextGaussian() + random.nextGaussian()));
        }
        return new Sample<>(label, value.array());
      }

      @Override
      public int size() {
        return classes * perClass;
      }
    };
  }

  static long bytesIn(Path folder) throws IOException {
    return bytesIn(folder, "");
  }

  /** The size of the files whose names start with a pattern. */
  static long bytesIn(Path folder, String start) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("(" + start + ").*"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  private static float[] features(byte[] value) {
    float[] features = new float[FEATURES];
    ByteBuffer.wrap(value).asFloatBuffer().get(features);
    return features;
  }
}
