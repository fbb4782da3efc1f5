package dev.caucus.demo.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.embed.Precision;
import org.junit.jupiter.api.Test;

class MuonTest {
  @Test
  void orthogonalisingEvensOutTheSingularValues() {
    try (NDManager manager = Torch.newManager()) {
      // Orthogonal rows, so their lengths of 50 and 5 are the singular values.
      NDArray matrix = manager.create(new float[][] {{30, 40, 0}, {-4, 3, 0}});
      float[] even = Muon.orthogonalize(matrix, Precision.FLOAT32).toFloatArray();

      assertThat(Math.hypot(even[0], even[1])).isBetween(0.6, 1.3);
      assertThat(Math.hypot(even[3], even[4])).isBetween(0.6, 1.3);
      assertThat(even[0] / even[1]).isCloseTo(0.75f, within(1e-3f));
    }
  }
}
