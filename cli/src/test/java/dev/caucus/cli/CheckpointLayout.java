package dev.caucus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.zip.CRC32;

/** A checkpoint holds no names: only the order and the shapes say which tensor is which. */
public final class CheckpointLayout {
  private CheckpointLayout() {}

  /** Compares a checksum of the shapes, in order and with a star on those that are trained. */
  public static void assertLayout(List<NDArray> tensors, int count, String checksum) {
    String shapes =
        tensors.stream()
            .map(tensor -> tensor.getShape() + (tensor.hasGradient() ? "*" : ""))
            .collect(joining(" "));
    CRC32 crc = new CRC32();
    crc.update(shapes.getBytes(UTF_8));
    assertThat(tensors.size()).as(shapes).isEqualTo(count);
    assertThat("%08x".formatted(crc.getValue())).as(shapes).isEqualTo(checksum);
  }
}
