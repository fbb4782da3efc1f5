package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LabelReviewTest {
  @Test
  void findsMovedLabelsAndSuggestsTheTrueOnes() {
    Random random = new Random(1);
    float[][] features = new float[300][8];
    int[] labels = new int[300];
    for (int row = 0; row < 300; row++) {
      labels[row] = row % 3;
      for (int k = 0; k < 8; k++) {
        features[row][k] = (float) random.nextGaussian() + (k == row % 3 ? 8 : 0);
      }
    }
    labels[7] = 2;
    LabelReview review = LabelReview.of(Points.of(features, labels));
    assertThat(review.suspects()).containsExactly(7);
    assertThat(review.suggested(7)).isEqualTo(1);
  }
}
