package dev.caucus.demo.nn;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.index.NDIndex;
import ai.djl.ndarray.types.Shape;
import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageShape;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ImageBatchesTest {
  @Test
  void standardisesEachChannelAndKeepsEarlierBatchesIntact() {
    byte[] pixels = {0, 0, 10, 10, (byte) 200, 100, (byte) 200, 100, 7, 7, 7, 7};
    ImageBatches batches = new ImageBatches(new ImageShape(3, 2), List.of(new Image(pixels, 0)));
    try (NDManager manager = Torch.newManager()) {
      NDArray first = batches.plain(manager, List.of(pixels));
      batches.plain(manager, List.of(new byte[12]));

      assertThat(first.getShape().getShape()).containsExactly(1, 3, 2, 2);
      assertThat(first.toFloatArray()).containsExactly(-1, -1, 1, 1, 1, -1, 1, -1, 0, 0, 0, 0);
    }
  }

  @Test
  void augmentationGivesEveryShiftAndMirrorImageAndNothingElse() {
    byte[] pixels = {1, 2, 4, 8, 16, 32, 64, 100, 120};
    ImageBatches batches = new ImageBatches(new ImageShape(1, 3), List.of(new Image(pixels, 0)));
    Set<String> expected = new HashSet<>();
    Set<String> found = new HashSet<>();
    try (NDManager manager = Torch.newManager()) {
      NDArray padded = manager.zeros(new Shape(5, 5));
      padded.set(new NDIndex("1:4, 1:4"), batches.plain(manager, List.of(pixels)).squeeze());
      for (int corner = 0; corner < 9; corner++) {
        NDArray crop =
            padded.get("{}:{}, {}:{}", corner / 3, corner / 3 + 3, corner % 3, corner % 3 + 3);
        expected.add(Arrays.toString(crop.toFloatArray()));
        expected.add(Arrays.toString(crop.flip(1).toFloatArray()));
      }
      Random random = new Random(1);
      for (int draw = 0; draw < 300; draw++) {
        NDArray image = batches.augmented(1).tensor(manager, List.of(new Image(pixels, 0)), random);
        found.add(Arrays.toString(image.toFloatArray()));
      }
    }
    assertThat(found).hasSize(18).isEqualTo(expected);
  }
}
