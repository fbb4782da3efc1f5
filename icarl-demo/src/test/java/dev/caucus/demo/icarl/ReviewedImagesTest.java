package dev.caucus.demo.icarl;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.DistanceBackend;
import dev.caucus.data.training.Image;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReviewedImagesTest {
  /** An image's only pixel is its true class, and places its features. */
  private static ReviewedImages review(List<Image> images) {
    Random random = new Random(1);
    float[][] features = new float[images.size()][4];
    for (int row = 0; row < features.length; row++) {
      for (int k = 0; k < 4; k++) {
        features[row][k] =
            (float) random.nextGaussian() + (images.get(row).pixels()[0] == k ? 20 : 0);
      }
    }
    return ReviewedImages.of(images, features, DistanceBackend.scalar());
  }

  private static Image image(int truth, int label) {
    return new Image(new byte[] {(byte) truth}, label);
  }

  @Test
  void rightLabelsTakeThePlacesOfWrongOnesInTurn() {
    List<Image> images =
        IntStream.range(0, 300).mapToObj(i -> image(i % 3, (i % 10 == 0 ? i + 1 : i) % 3)).toList();

    List<Image> epoch = review(images).epoch();

    assertThat(epoch).hasSize(300).allMatch(image -> image.label() == image.pixels()[0]);
    assertThat(epoch.stream().collect(groupingBy(Image::pixels, counting())).values())
        .hasSize(270)
        .containsOnly(1L, 2L);
  }

  @Test
  void aStepOfOneImageOrOneClassIsLeftAsItIs() {
    for (int size : new int[] {1, 30}) {
      List<Image> images = IntStream.range(0, size).mapToObj(i -> image(i % 2, 0)).toList();
      assertThat(review(images).epoch()).isEqualTo(images);
    }
  }
}
