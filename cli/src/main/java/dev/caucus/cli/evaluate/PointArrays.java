package dev.caucus.cli.evaluate;

import dev.caucus.core.Points;
import java.util.stream.IntStream;

/** Points as the plain arrays that scalers and plots take. */
final class PointArrays {
  private PointArrays() {}

  static float[][] features(Points points) {
    return IntStream.range(0, points.size()).mapToObj(points::features).toArray(float[][]::new);
  }

  static int[] labels(Points points) {
    return IntStream.range(0, points.size()).map(points::label).toArray();
  }
}
