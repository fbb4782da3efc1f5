package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The type that a network computes in. Weights, gradients and the loss stay float32: downcast a
 * convolution's input and weights on their way in, and upcast the features on their way out. Both
 * casts pass gradients. Batch norm takes a downcast input with float32 parameters.
 */
public enum Precision {
  FLOAT32,
  BFLOAT16;

  /** Bfloat16 on a CPU that Linux says has instructions for it, and float32 anywhere else. */
  public static Precision fastest() {
    return !Torch.device().isGpu() && listsBfloat16(Path.of("/proc/cpuinfo")) ? BFLOAT16 : FLOAT32;
  }

  static boolean listsBfloat16(Path cpuInfo) {
    try (Stream<String> lines = Files.lines(cpuInfo)) {
      return lines.anyMatch(line -> line.startsWith("flags") && line.contains(" avx512_bf16"));
    } catch (IOException notLinux) {
      return false;
    }
  }

  /** Casts float32 to this type. DJL can compute with a bfloat16 result, but cannot read it. */
  public NDArray downcast(NDArray array) {
    return this == FLOAT32 ? array : TorchOps.toBfloat16(array);
  }

  /** Casts this type back to float32. */
  public NDArray upcast(NDArray array) {
    return this == FLOAT32 ? array : TorchOps.toFloat32(array);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
