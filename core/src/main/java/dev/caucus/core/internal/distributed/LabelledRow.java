package dev.caucus.core.internal.distributed;

import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.PointSet;
import java.io.Serializable;
import java.util.List;

/**
 * One row on a cluster. Ids order the rows, and labels count the classes from 0.
 *
 * @param probes the cells that it scans in the partition that it was sent to, nearest first; none
 *     if it is compared with all rows there
 */
public record LabelledRow(long id, int label, float[] features, char[] probes)
    implements Serializable {
  private static final char[] NO_PROBES = {};

  public LabelledRow(long id, int label, float[] features) {
    this(id, label, features, NO_PROBES);
  }

  static ClassLayout layOut(List<LabelledRow> rows) {
    PointSet points =
        PointSet.of(featuresOf(rows), rows.stream().mapToInt(LabelledRow::label).toArray());
    return ClassLayout.of(points, points.classes());
  }

  public static float[][] featuresOf(List<LabelledRow> rows) {
    return rows.stream().map(LabelledRow::features).toArray(float[][]::new);
  }
}
