package dev.caucus.embed.internal.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.caucus.embed.internal.hub.ModelFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The tensors in a model's safetensors file. DJL's own reader would copy the file to the heap, and
 * takes neither bfloat16 nor more than 2 GiB.
 */
final class Weights {
  /** In a shape, an axis of any length. */
  static final long ANY = -1;

  private static final String FILE = "model.safetensors";
  private static final long LONGEST_HEADER = 100_000_000;
  private static final Map<String, Integer> BYTES = Map.of("F32", 4, "F16", 2, "BF16", 2);

  private final ModelFiles files;
  private final Path file;
  private final long size;
  private final long start;
  private final JsonFile header;
  private final NDManager manager;

  /** The tensors will belong to the manager. */
  Weights(ModelFiles files, NDManager manager) {
    this.files = files;
    this.manager = manager;
    file =
        files.require(
            FILE, "pickles and shards are not loaded, so save it as one file with save_pretrained");
    try (InputStream in = Files.newInputStream(file)) {
      size = Files.size(file);
      long length =
          size < Long.BYTES
              ? 0
              : ByteBuffer.wrap(in.readNBytes(Long.BYTES)).order(LITTLE_ENDIAN).getLong();
      if (length < 2 || length > Math.min(LONGEST_HEADER, size - Long.BYTES)) {
        throw files.damaged(
            FILE, size < 1000 ? "it is tiny, so it may be a Git LFS pointer" : "it has no header");
      }
      start = Long.BYTES + length;
      header =
          withPlainNames(
              JsonFile.parse(files, FILE, new String(in.readNBytes((int) length), UTF_8)));
    } catch (IOException unreadable) {
      throw files.damaged(FILE, unreadable.toString());
    }
  }

  /**
   * A model with a head has a prefix, and old ones have TensorFlow's names for a norm's weights.
   */
  private static JsonFile withPlainNames(JsonFile header) {
    JsonObject tensors = new JsonObject();
    for (Map.Entry<String, JsonElement> tensor :
        header.convert("its header", header.root(), JsonObject.class).entrySet()) {
      String name = tensor.getKey().replaceFirst("^(bert|roberta|distilbert|vit|dinov2)\\.", "");
      tensors.add(
          name.replace("Norm.gamma", "Norm.weight").replace("Norm.beta", "Norm.bias"),
          tensor.getValue());
    }
    return new JsonFile(header.files(), FILE, tensors);
  }

  /** Reads a tensor as float32, and refuses one of another shape. */
  NDArray read(String name, long... expected) {
    String type = header.get(name + "/dtype", String.class);
    long[] shape = header.get(name + "/shape", long[].class);
    long[] offsets = header.get(name + "/data_offsets", long[].class);
    if (shape.length != expected.length
        || IntStream.range(0, shape.length)
            .anyMatch(
                axis ->
                    shape[axis] < 1 || (expected[axis] != ANY && expected[axis] != shape[axis]))) {
      throw files.damaged(FILE, "the shape of " + name + " does not fit config.json");
    }
    Integer width = BYTES.get(type);
    if (width == null) {
      throw files.unsupported("has weights of the type " + type + ", which is not supported");
    }
    long length = new Shape(shape).size() * width;
    if (offsets.length != 2
        || offsets[0] < 0
        || offsets[1] - offsets[0] != length
        || offsets[1] > size - start) {
      throw files.damaged(FILE, "it ends before " + name + " does");
    }
    ByteBuffer bytes = map(start + offsets[0], length);
    try (NDArray stored =
        manager.create(
            type.equals("BF16") ? widened(bytes) : bytes,
            new Shape(shape),
            type.equals("F16") ? DataType.FLOAT16 : DataType.FLOAT32)) {
      // Either is a copy, as the file's pages are read-only, and it may change or go.
      NDArray tensor =
          type.equals("F16") ? stored.toType(DataType.FLOAT32, true) : stored.duplicate();
      if (!Float.isFinite(tensor.sum().getFloat())) {
        throw files.damaged(FILE, name + " is not finite");
      }
      return tensor;
    }
  }

  /** A bfloat16 is the upper half of a float32. */
  private ByteBuffer widened(ByteBuffer halves) {
    ByteBuffer floats = manager.allocateDirect(2 * halves.remaining());
    while (halves.hasRemaining()) {
      floats.putInt(halves.getShort() << Short.SIZE);
    }
    return floats.flip();
  }

  private ByteBuffer map(long from, long length) {
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.map(FileChannel.MapMode.READ_ONLY, from, length).order(LITTLE_ENDIAN);
    } catch (IOException unreadable) {
      throw files.damaged(FILE, unreadable.toString());
    }
  }
}
