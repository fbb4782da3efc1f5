package dev.caucus.embed;

import dev.caucus.embed.internal.torch.TorchEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** The type of number that a network computes in. Its results are always float32. */
public enum Precision {
  /** Gives the same features as Transformers does by default. */
  FLOAT32,

  /**
   * Has 8 significant bits. It is faster on a processor with instructions for it, and slow on
   * others.
   */
  BFLOAT16;

  /** Bfloat16 on a CPU that Linux says has instructions for it, and float32 anywhere else. */
  public static Precision fastest() {
    return !TorchEngine.device().isGpu() && listsBfloat16(Path.of("/proc/cpuinfo"))
        ? BFLOAT16
        : FLOAT32;
  }

  static boolean listsBfloat16(Path cpuInfo) {
    try (Stream<String> lines = Files.lines(cpuInfo)) {
      return lines.anyMatch(line -> line.startsWith("flags") && line.contains(" avx512_bf16"));
    } catch (IOException notLinux) {
      return false;
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
