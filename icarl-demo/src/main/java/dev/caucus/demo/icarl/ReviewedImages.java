package dev.caucus.demo.icarl;

import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.LabelReview;
import dev.caucus.core.Points;
import dev.caucus.data.training.Image;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A step's new images after a review of their labels.
 *
 * @param trusted those whose labels do not look wrong, in their order
 * @param suspects how many others there were
 */
record ReviewedImages(List<Image> trusted, int suspects) {
  static ReviewedImages of(List<Image> images, float[][] features, DistanceBackend backend) {
    Points points = Points.of(features, images.stream().mapToInt(Image::label).toArray());
    LabelReview review = LabelReview.of(Election.builder(points).backend(backend).build());
    List<Image> trusted =
        IntStream.range(0, images.size())
            .filter(row -> !review.isSuspect(row))
            .mapToObj(images::get)
            .toList();
    // Features that contradict every label have not been learnt yet.
    return trusted.isEmpty()
        ? new ReviewedImages(images, 0)
        : new ReviewedImages(trusted, images.size() - trusted.size());
  }

  /**
   * The trusted images, of which some come again in place of the suspects. So the network gets as
   * many updates as without a review.
   */
  List<Image> epoch() {
    List<Image> images = new ArrayList<>(trusted);
    for (long i = 0; i < suspects; i++) {
      images.add(trusted.get((int) (i * trusted.size() / suspects)));
    }
    return images;
  }
}
