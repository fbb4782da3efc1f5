package dev.caucus.app.icarl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.app.cli.AtomicFiles;
import dev.caucus.app.torch.TorchOps;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * How far the training of a step has come. Its file holds these two numbers, the learner's tensors
 * as floats, and a checksum.
 */
record Checkpoint(int epochs, double seconds) {
  static final Checkpoint START = new Checkpoint(0, 0);

  void write(Path file, List<NDArray> tensors) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length(tensors)).putInt(epochs).putDouble(seconds);
    for (NDArray tensor : tensors) {
      try (NDManager scope = tensor.getManager().newSubManager()) {
        // Reading a CUDA tensor leaves a copy with the tensor's manager.
        scope.tempAttachAll(tensor);
        for (float value : tensor.toFloatArray()) {
          bytes.putFloat(value);
        }
      }
    }
    bytes.putInt(checksum(bytes));
    AtomicFiles.write(file, out -> out.write(bytes.array()));
  }

  /** Overwrites the tensors. Empty if the file is missing, damaged, or another network's. */
  static Optional<Checkpoint> read(Path file, List<NDArray> tensors) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) != length(tensors)) {
      return Optional.empty();
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    if (bytes.getInt(bytes.capacity() - Integer.BYTES) != checksum(bytes)) {
      return Optional.empty();
    }
    Checkpoint checkpoint = new Checkpoint(bytes.getInt(), bytes.getDouble());
    for (NDArray tensor : tensors) {
      float[] values = new float[Math.toIntExact(tensor.size())];
      for (int i = 0; i < values.length; i++) {
        values[i] = bytes.getFloat();
      }
      try (NDArray stored = tensor.getManager().create(values, tensor.getShape())) {
        TorchOps.overwrite(tensor, stored);
      }
    }
    return Optional.of(checkpoint);
  }

  private static int length(List<NDArray> tensors) {
    long values = tensors.stream().mapToLong(NDArray::size).sum();
    return Math.toIntExact(Integer.BYTES + Double.BYTES + values * Float.BYTES + Integer.BYTES);
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes.slice(0, bytes.capacity() - Integer.BYTES));
    return (int) checksum.getValue();
  }
}
