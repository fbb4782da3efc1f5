package dev.caucus.embed.internal.torch;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import dev.caucus.embed.Precision;
import org.junit.jupiter.api.Test;

class TensorOpsTest {
  @Test
  void bfloat16KeepsEightSignificantBitsAndTheRangeOfAFloat() {
    try (NDManager manager = TorchEngine.newManager()) {
      NDArray values = manager.create(new float[] {1.001f, 257.5f, -0x1p100f});
      NDArray rounded =
          TensorOps.upcast(Precision.BFLOAT16, TensorOps.downcast(Precision.BFLOAT16, values));
      assertThat(rounded.toFloatArray()).containsExactly(1, 258, -0x1p100f);
    }
  }

  @Test
  void gradientsPassThroughBothCasts() {
    try (NDManager manager = TorchEngine.newManager()) {
      NDArray x = manager.create(new float[] {3, -5});
      x.setRequiresGradient(true);
      // Often enough for TorchScript to move from its profiling run to its optimised one.
      for (int pass = 1; pass <= 4; pass++) {
        try (GradientCollector collector = TorchEngine.engine().newGradientCollector()) {
          collector.backward(
              TensorOps.upcast(
                      Precision.BFLOAT16, TensorOps.downcast(Precision.BFLOAT16, x).square())
                  .sum());
        }
        assertThat(x.getGradient().toFloatArray()).containsExactly(6 * pass, -10 * pass);
      }
    }
  }
}
