package dev.caucus.cli.memory;

import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.MemoryView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Stands in for a model that lives in another process. New samples bring their features along;
 * those of stored exemplars are their own values, or come from a file.
 */
final class StoredFeatures implements Embedder<RawValue> {
  private final Function<byte[], float[]> ofStored;

  private StoredFeatures(Function<byte[], float[]> ofStored) {
    this.ofStored = ofStored;
  }

  static StoredFeatures fromValues() {
    return new StoredFeatures(Codec.floats()::decode);
  }

  /** Reads a row for each exemplar, in the order of an export. */
  static StoredFeatures fromFile(Path file, MemoryView<RawValue> memory, Path folder)
      throws IOException {
    try (ArrayFile source = new ArrayFile(file)) {
      return fromArray(source.array("features"), file, memory, folder);
    }
  }

  private static StoredFeatures fromArray(
      NpyArray array, Path file, MemoryView<RawValue> memory, Path folder) throws IOException {
    if (array.rows() != memory.size()) {
      throw new UserException(
          ("%s has %s rows, but the memory has %s exemplars; export them again, and"
                  + " embed that export")
              .formatted(file, array.rows(), memory.size()));
    }
    // A full memory keeps its size, so the count alone would let last step's file through.
    var committed = Files.getLastModifiedTime(folder.resolve("manifest"));
    if (memory.size() > 0 && Files.getLastModifiedTime(file).compareTo(committed) < 0) {
      throw new UserException(
          file
              + " is older than the memory's last commit; export the exemplars again, and"
              + " embed that export");
    }
    float[][] rows = array.floatRows();
    Map<String, float[]> byDigest = new HashMap<>();
    int row = 0;
    for (int label : memory.classes()) {
      for (int rank = 0; rank < memory.size(label); rank++) {
        byDigest.put(DigestUtils.sha256Hex(memory.exemplar(label, rank).bytes()), rows[row++]);
      }
    }
    return new StoredFeatures(
        bytes -> Objects.requireNonNull(byDigest.get(DigestUtils.sha256Hex(bytes))));
  }

  /** The number of features of the first exemplar. */
  int dimension(MemoryView<RawValue> memory) {
    return ofStored.apply(memory.exemplar(memory.classes()[0], 0).bytes()).length;
  }

  @Override
  public float[][] embed(List<RawValue> rows) {
    return rows.stream()
        .map(row -> row.features() != null ? row.features() : ofStored.apply(row.bytes()))
        .toArray(float[][]::new);
  }
}
