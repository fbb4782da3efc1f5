package dev.caucus.app.coreset;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.app.cli.AtomicFiles;
import dev.caucus.app.cli.UserException;
import dev.caucus.app.torch.TorchOps;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * The file from which an interrupted training goes on: its position, every array of its {@link
 * Weights}, and a checksum.
 *
 * @param interval how much training may be lost
 */
record Checkpoint(Path file, Duration interval) {
  /** The steps that are done, and the time that they took. */
  record Position(long steps, double seconds) {}

  Checkpoint(Path file) {
    this(file, Duration.ofMinutes(1));
  }

  void save(Weights weights, Position position) throws IOException {
    AtomicFiles.write(
        file,
        stream -> {
          CRC32 checksum = new CRC32();
          DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
          out.writeLong(position.steps());
          out.writeDouble(position.seconds());
          for (NDArray array : weights.state()) {
            float[] values = array.toFloatArray();
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
            bytes.asFloatBuffer().put(values);
            out.write(bytes.array());
          }
          out.writeLong(checksum.getValue());
        });
  }

  /** Overwrites the weights with the saved ones. With no file, it leaves them at the start. */
  Position restore(Weights weights) throws IOException {
    if (!Files.exists(file)) {
      return new Position(0, 0);
    }
    CRC32 checksum = new CRC32();
    try (DataInputStream in =
        new DataInputStream(
            new CheckedInputStream(
                new BufferedInputStream(Files.newInputStream(file)), checksum))) {
      Position position = new Position(in.readLong(), in.readDouble());
      for (NDArray array : weights.state()) {
        byte[] bytes = new byte[Math.toIntExact(array.size() * Float.BYTES)];
        in.readFully(bytes);
        try (NDManager scope = weights.manager().newSubManager()) {
          TorchOps.overwrite(
              array, scope.create(ByteBuffer.wrap(bytes).asFloatBuffer(), array.getShape()));
        }
      }
      if (checksum.getValue() != in.readLong() || in.read() >= 0) {
        throw damaged();
      }
      return position;
    } catch (EOFException cutShort) {
      throw damaged();
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(file);
  }

  private UserException damaged() {
    return new UserException(file + " is damaged; delete it to train that network from the start");
  }
}
