package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.data.io.AtomicFiles;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * How far a training has come. Its file holds these two numbers, the tensors as floats, and a
 * checksum.
 *
 * @param done the finished epochs or batches, whichever the trainer counts
 * @param seconds the time that they took
 */
public record Checkpoint(long done, double seconds) {
  public static final Checkpoint START = new Checkpoint(0, 0);

  private static final int HEADER_BYTES = Long.BYTES + Double.BYTES;

  /** Writes the file whole or not at all. */
  public void write(Path file, List<NDArray> tensors) throws IOException {
    AtomicFiles.write(file, out -> writeTo(out, tensors));
  }

  private void writeTo(OutputStream stream, List<NDArray> tensors) throws IOException {
    CRC32 checksum = new CRC32();
    DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
    out.writeLong(done);
    out.writeDouble(seconds);
    for (NDArray tensor : tensors) {
      try (NDManager scope = tensor.getManager().newSubManager()) {
        // Reading a CUDA tensor leaves a copy with the tensor's manager.
        scope.tempAttachAll(tensor);
        ByteBuffer bytes = ByteBuffer.allocate(bytesOf(tensor));
        bytes.asFloatBuffer().put(tensor.toFloatArray());
        out.write(bytes.array());
      }
    }
    out.writeLong(checksum.getValue());
  }

  /**
   * Overwrites the tensors with the saved ones. If the file is missing, damaged or another
   * network's, the result is empty and they stay as they are.
   */
  public static Optional<Checkpoint> read(Path file, List<NDArray> tensors) throws IOException {
    if (!isWhole(file, tensors)) {
      return Optional.empty();
    }
    try (DataInputStream in = open(file)) {
      Checkpoint checkpoint = new Checkpoint(in.readLong(), in.readDouble());
      for (NDArray tensor : tensors) {
        ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(bytesOf(tensor)));
        try (NDManager scope = tensor.getManager().newSubManager()) {
          TorchOps.overwrite(tensor, scope.create(bytes.asFloatBuffer(), tensor.getShape()));
        }
      }
      return Optional.of(checkpoint);
    }
  }

  private static boolean isWhole(Path file, List<NDArray> tensors) throws IOException {
    long checked = HEADER_BYTES + tensors.stream().mapToLong(Checkpoint::bytesOf).sum();
    if (!Files.isRegularFile(file) || Files.size(file) != checked + Long.BYTES) {
      return false;
    }
    try (DataInputStream in = open(file)) {
      CRC32 checksum = new CRC32();
      new CheckedInputStream(in, checksum).skipNBytes(checked);
      return checksum.getValue() == in.readLong();
    }
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }

  private static int bytesOf(NDArray tensor) {
    return Math.toIntExact(tensor.size() * Float.BYTES);
  }
}
