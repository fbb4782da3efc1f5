package dev.caucus.core.internal.review;

import dev.caucus.core.internal.distance.PointSet;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rows with the same features. */
public final class Copies {
  private Copies() {}

  public static List<int[]> conflicting(PointSet points) {
    Map<FloatBuffer, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < points.size(); row++) {
      groups
          .computeIfAbsent(FloatBuffer.wrap(points.features(row)), key -> new ArrayList<>())
          .add(row);
    }
    return groups.values().stream()
        .filter(rows -> rows.stream().map(points::label).distinct().count() > 1)
        .map(rows -> rows.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }
}
