package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Codec;
import dev.caucus.memory.Sample;
import dev.caucus.memory.internal.state.Checksums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a commit's samples, as they were when the embedder got them.
 *
 * <p>Each sample is encoded as it is read, so it does not matter what the list or the embedder do
 * afterwards. The bytes are held up to a limit. Beyond it only a checksum is, and a winner is read
 * from the list again, and refused unless it is the same.
 */
public final class EncodedSamples<T> {
  private static final int MAX_VALUE_BYTES = 256 << 20;

  private final List<Sample<T>> samples;
  private final Codec<T> codec;
  private final int[] labels;
  private final int[] checksums;
  private final byte[] @Nullable [] held;
  private long room;

  EncodedSamples(List<Sample<T>> samples, MemorySettings<T> settings) {
    this.samples = samples;
    codec = settings.codec();
    room = settings.heldBytes();
    labels = new int[samples.size()];
    checksums = new int[labels.length];
    held = new byte[labels.length][];
  }

  /** Each sample's label, as far as they have been read. */
  int[] labels() {
    return labels;
  }

  int checksumOf(int index) {
    return checksums[index];
  }

  /** Reads the values from {@code from} to just before {@code to}, for the first time. */
  List<T> readBatch(int from, int to) {
    List<T> batch = new ArrayList<>();
    for (int i = from; i < to; i++) {
      Sample<T> sample = samples.get(i);
      byte[] bytes = codec.encode(sample.value());
      labels[i] = sample.label();
      checksums[i] = Checksums.of(bytes);
      byte[] copy = i == 0 || bytes.length <= room ? bytes.clone() : null;
      if (i == 0 && !matches(0, codec.encode(sample.value()))) {
        // The codec salts or stamps its bytes, so a second reading could not be checked.
        room = Long.MAX_VALUE;
      }
      held[i] = copy;
      room -= copy == null ? 0 : copy.length;
      batch.add(sample.value());
    }
    byte[] first = codec.encode(batch.get(0)).clone();
    if (!matches(from, first) && Arrays.equals(first, codec.encode(batch.get(0)))) {
      throw new IllegalArgumentException(
          "sample "
              + from
              + " changed while the next ones were read; the list must give each sample a value of its own, and reuse no buffer");
    }
    return batch;
  }

  /** The bytes that were voted on. They must not be changed. */
  byte[] bytesOf(int index) {
    byte[] bytes = held[index];
    if (bytes == null) {
      bytes = readAgain(index);
    }
    return withinLimit(bytes, () -> "sample " + index);
  }

  /** Encodes a value at once, into bytes that its owner can no longer change. */
  public static <T> byte[] encode(Codec<T> codec, T value, Supplier<String> name) {
    return withinLimit(codec.encode(Objects.requireNonNull(value, "value")), name).clone();
  }

  private static byte[] withinLimit(byte[] bytes, Supplier<String> name) {
    if (bytes.length > MAX_VALUE_BYTES) {
      throw new IllegalArgumentException(
          name.get() + " takes " + bytes.length + " bytes, and the limit is 256 MiB");
    }
    return bytes;
  }

  private byte[] readAgain(int index) {
    Sample<T> sample = index < samples.size() ? samples.get(index) : null;
    if (sample != null && sample.label() == labels[index]) {
      byte[] bytes = codec.encode(sample.value()).clone();
      if (matches(index, bytes)) {
        return bytes;
      }
    }
    throw new IllegalArgumentException(
        ("sample %s, of class %s, has changed since it was embedded. These samples are too large to"
                + " hold, so the list must give the same ones twice, and the embedder must not change its input")
            .formatted(index, labels[index]));
  }

  private boolean matches(int index, byte[] bytes) {
    return Checksums.of(bytes) == checksums[index];
  }
}
