package dev.caucus.memory;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small data whose values start with their features, and ways to compare memories and folders. */
final class Toy {
  static final int DIMENSION = 4;
  static final Embedder<float[]> EMBEDDER =
      values -> values.stream().map(Toy::features).toArray(float[][]::new);

  private Toy() {}

  static MemoryBuilder<float[]> builder() {
    return ExemplarMemory.builder(Codec.floats());
  }

  static float[] features(float[] value) {
    return Arrays.copyOf(value, DIMENSION);
  }

  /** Clouds that overlap, one for each label. */
  static List<Sample<float[]>> task(long seed, int perClass, int... labels) {
    return padded(seed, perClass, DIMENSION, labels);
  }

  static List<Sample<float[]>> padded(long seed, int perClass, int floats, int... labels) {
    Random random = new Random(seed * 7919);
    List<Sample<float[]>> samples = new ArrayList<>();
    for (int label : labels) {
      double[] centre = new Random(label * 1_000_003L + 17).doubles(floats, -1.5, 1.5).toArray();
      for (int i = 0; i < perClass; i++) {
        float[] value = new float[floats];
        for (int k = 0; k < floats; k++) {
          value[k] = (float) (centre[k] + random.nextGaussian());
        }
        samples.add(new Sample<>(label, value));
      }
    }
    return samples;
  }

  static List<Sample<float[]>> join(List<Sample<float[]>> first, List<Sample<float[]>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static List<float[]> valuesOf(List<Sample<float[]>> samples, int label) {
    return samples.stream().filter(each -> each.label() == label).map(Sample::value).toList();
  }

  static float[] mean(List<float[]> values) {
    float[] mean = new float[DIMENSION];
    for (int k = 0; k < DIMENSION; k++) {
      int feature = k;
      mean[k] = (float) values.stream().mapToDouble(row -> row[feature]).average().orElseThrow();
    }
    return mean;
  }

  /** Values in a form that compares by content. */
  static List<ByteBuffer> bits(List<float[]> values) {
    return values.stream().map(value -> ByteBuffer.wrap(Codec.floats().encode(value))).toList();
  }

  static List<List<Integer>> ballotsOf(MemoryView<?> memory, int label) {
    var ballots = memory.ballots(label);
    List<List<Integer>> lists = new ArrayList<>();
    for (int voter = 0; voter < ballots.voters(); voter++) {
      lists.add(Arrays.stream(ballots.approvedBy(voter)).boxed().toList());
    }
    return lists;
  }

  /** Everything that a memory will tell. */
  static Map<String, Object> stateOf(MemoryView<float[]> memory) {
    Map<String, Object> state = new TreeMap<>();
    state.put("commit", memory.commitNumber());
    state.put("budget", memory.budget());
    state.put("metadata", memory.metadata());
    state.put("seen", memory.samplesSeen());
    NearestMean means = memory.size() == 0 ? null : memory.nearestMean(EMBEDDER);
    for (int label : memory.classes()) {
      state.put("exemplars " + label, bits(memory.exemplars(label)));
      state.put("ballots " + label, ballotsOf(memory, label));
      state.put("mean " + label, bits(List.of(means.mean(label))));
    }
    return state;
  }

  /** Every file's bytes, by name. Reading the lock file would drop this process's lock on it. */
  static Map<String, ByteBuffer> filesOf(Path folder) throws IOException {
    Map<String, ByteBuffer> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (Files.isDirectory(file)) {
          contents.put(file.getFileName() + "/", ByteBuffer.allocate(0));
          continue;
        }
        byte[] bytes = Files.size(file) == 0 ? new byte[0] : Files.readAllBytes(file);
        contents.put(file.getFileName().toString(), ByteBuffer.wrap(bytes));
      }
    }
    return contents;
  }

  static Path write(Map<String, ByteBuffer> files, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, ByteBuffer> file : files.entrySet()) {
      if (file.getKey().endsWith("/")) {
        Files.createDirectories(folder.resolve(file.getKey()));
      } else {
        Files.write(folder.resolve(file.getKey()), file.getValue().array());
      }
    }
    return folder;
  }

  static int indexOf(byte[] haystack, byte[] needle) {
    for (int at = 0; at + needle.length <= haystack.length; at++) {
      if (Arrays.equals(haystack, at, at + needle.length, needle, 0, needle.length)) {
        return at;
      }
    }
    return -1;
  }
}
