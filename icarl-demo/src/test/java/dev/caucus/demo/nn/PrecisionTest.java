package dev.caucus.demo.nn;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrecisionTest {
  @Test
  void bfloat16KeepsEightSignificantBitsAndTheRangeOfAFloat() {
    try (NDManager manager = Torch.newManager()) {
      NDArray values = manager.create(new float[] {1.001f, 257.5f, -0x1p100f});
      NDArray rounded = Precision.BFLOAT16.upcast(Precision.BFLOAT16.downcast(values));
      assertThat(rounded.toFloatArray()).containsExactly(1, 258, -0x1p100f);
    }
  }

  @Test
  void gradientsPassThroughBothCasts() {
    try (NDManager manager = Torch.newManager()) {
      NDArray x = manager.create(new float[] {3, -5});
      x.setRequiresGradient(true);
      // Often enough for TorchScript to move from its profiling run to its optimised one.
      for (int pass = 1; pass <= 4; pass++) {
        try (GradientCollector collector = Torch.engine().newGradientCollector()) {
          collector.backward(
              Precision.BFLOAT16.upcast(Precision.BFLOAT16.downcast(x).square()).sum());
        }
        assertThat(x.getGradient().toFloatArray()).containsExactly(6 * pass, -10 * pass);
      }
    }
  }

  @Test
  void onlyACpuThatListsTheInstructionsGetsBfloat16(@TempDir Path folder) throws IOException {
    Path info = folder.resolve("cpuinfo");
    assertThat(Precision.listsBfloat16(info)).isFalse();
    assertThat(Precision.listsBfloat16(Files.writeString(info, "flags : avx2 avx512f"))).isFalse();
    assertThat(Precision.listsBfloat16(Files.writeString(info, "flags : a avx512_bf16"))).isTrue();
  }
}
