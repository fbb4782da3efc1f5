package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageShape;
import dev.caucus.embed.internal.torch.TensorOps;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Turns images into float tensors of shape (batch, channels, side, side), with each channel
 * standardised. The tensors are channels-last in memory, which convolutions keep and run faster on.
 *
 * <p>One buffer serves every batch, as a direct buffer each would pile up until the next garbage
 * collection. So an instance belongs to one thread.
 */
public final class ImageBatches {
  /** Gives the tensor that a network trains on for a batch. */
  @FunctionalInterface
  public interface BatchSource {
    NDArray tensor(NDManager scope, List<Image> batch, RandomGenerator random);
  }

  private static final int LEVELS = 256;
  private static final int CONVERTED_AT_ONCE = 256;

  private final ImageShape shape;
  private final float[][] standardised;
  private final float[] scratch;
  private ByteBuffer buffer = ByteBuffer.allocateDirect(0);

  /** Takes each channel's mean and deviation from the given training images. */
  public ImageBatches(ImageShape shape, List<Image> training) {
    this.shape = shape;
    scratch = new float[shape.bytes()];
    standardised = new float[shape.channels()][];
    Arrays.setAll(standardised, channel -> standardise(training, channel));
  }

  private float[] standardise(List<Image> training, int channel) {
    long sum = 0;
    long squares = 0;
    for (Image image : training) {
      for (int at = channel * shape.area(); at < (channel + 1) * shape.area(); at++) {
        long level = Byte.toUnsignedLong(image.pixels()[at]);
        sum += level;
        squares += level * level;
      }
    }
    double count = (double) training.size() * shape.area();
    double mean = sum / count;
    double deviation = Math.sqrt(Math.max(1, squares / count - mean * mean));
    float[] values = new float[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      values[level] = (float) ((level - mean) / deviation);
    }
    return values;
  }

  /** The images as they are. */
  public NDArray plain(NDManager manager, List<byte[]> images) {
    reserve(images.size());
    images.forEach(pixels -> append(pixels, 0, 0, false));
    return tensor(manager, images.size());
  }

  /**
   * Each image moved by up to {@code shift} pixels each way, which is a crop after padding with the
   * mean colour, and mirrored half of the time.
   */
  public BatchSource augmented(int shift) {
    return (scope, batch, random) -> {
      reserve(batch.size());
      for (Image image : batch) {
        int right = random.nextInt(2 * shift + 1) - shift;
        int down = random.nextInt(2 * shift + 1) - shift;
        append(image.pixels(), right, down, random.nextBoolean());
      }
      return tensor(scope, batch.size());
    };
  }

  /** These images as they are, converted once to channels-first and kept with the parameters. */
  public BatchSource cached(List<Image> images, Parameters parameters) {
    IdentityHashMap<Image, Integer> rows = new IdentityHashMap<>();
    IntStream.range(0, images.size()).forEach(row -> rows.put(images.get(row), row));
    NDArray all;
    try (NDManager scope = parameters.manager().newSubManager()) {
      NDList parts = new NDList();
      for (List<byte[]> part : split(pixels(images), CONVERTED_AT_ONCE)) {
        try (NDArray tensor = plain(scope, part)) {
          parts.add(TensorOps.downcast(parameters.precision(), TorchOps.contiguous(tensor)));
        }
      }
      all = NDArrays.concat(parts);
      all.attach(parameters.manager());
    }
    return (scope, batch, random) -> {
      NDArray picked =
          TorchOps.indexSelect(all, scope.create(batch.stream().mapToInt(rows::get).toArray()));
      picked.attach(scope);
      return picked;
    };
  }

  /** Cuts a list into batches of one size and a shorter last, which is not a lone image. */
  public static <T> List<List<T>> split(List<T> images, int size) {
    int last = Math.max(0, images.size() - 2) / size;
    return IntStream.rangeClosed(0, last)
        .mapToObj(i -> images.subList(i * size, i == last ? images.size() : (i + 1) * size))
        .toList();
  }

  /** Doubles a lone image: batch norm cannot train on it, and PyTorch's convolution warns. */
  public static <T> List<T> atLeastTwo(List<T> images) {
    return images.size() == 1 ? List.of(images.get(0), images.get(0)) : images;
  }

  public static List<byte[]> pixels(List<Image> images) {
    return images.stream().map(Image::pixels).toList();
  }

  private void reserve(int count) {
    int bytes = Math.multiplyExact(count, scratch.length * Float.BYTES);
    if (buffer.capacity() < bytes) {
      buffer = ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }
    buffer.clear();
  }

  private void append(byte[] pixels, int right, int down, boolean mirror) {
    int side = shape.side();
    int channels = shape.channels();
    Arrays.fill(scratch, 0);
    for (int channel = 0; channel < channels; channel++) {
      float[] values = standardised[channel];
      for (int y = Math.max(0, down); y < Math.min(side, side + down); y++) {
        int source = channel * shape.area() + (y - down) * side - right;
        for (int x = Math.max(0, right); x < Math.min(side, side + right); x++) {
          int target = y * side + (mirror ? side - 1 - x : x);
          scratch[target * channels + channel] = values[Byte.toUnsignedInt(pixels[source + x])];
        }
      }
    }
    buffer.asFloatBuffer().put(scratch);
    buffer.position(buffer.position() + scratch.length * Float.BYTES);
  }

  private NDArray tensor(NDManager manager, int count) {
    Shape layout = new Shape(count, shape.side(), shape.side(), shape.channels());
    try (NDArray shared = manager.create(buffer.flip(), layout, DataType.FLOAT32);
        NDArray own = shared.duplicate()) {
      return own.transpose(0, 3, 1, 2);
    }
  }
}
