package dev.caucus.demo.nn;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  @TempDir Path folder;

  @Test
  void aDamagedCheckpointChangesNothing() throws IOException {
    Path file = folder.resolve("checkpoint");
    try (NDManager manager = Torch.newManager()) {
      new Checkpoint(1, 0).write(file, List.of(manager.create(new float[] {1, 2})));
      byte[] whole = Files.readAllBytes(file);
      NDArray tensor = manager.create(new float[] {7, 8});
      for (int at = 0; at < whole.length; at++) {
        byte[] flipped = whole.clone();
        flipped[at] ^= 1;
        assertThat(Checkpoint.read(Files.write(file, flipped), List.of(tensor))).isEmpty();
        Files.write(file, Arrays.copyOf(whole, at));
        assertThat(Checkpoint.read(file, List.of(tensor))).isEmpty();
      }
      assertThat(tensor.toFloatArray()).containsExactly(7, 8);
    }
  }
}
