package dev.caucus.demo.evaluate;

import dev.caucus.core.Points;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.Rescaling;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Labelled rows as a table has them, before anything is fitted on them. */
record RawRows(float[][] features, int[] labels, FeatureEncoding encoding) {
  RawRows subset(int[] rows) {
    return new RawRows(
        IntStream.of(rows).mapToObj(row -> features[row]).toArray(float[][]::new),
        IntStream.of(rows).map(row -> labels[row]).toArray(),
        encoding);
  }

  UnaryOperator<float[]> fit(Rescaling rescaling) {
    return encoding.fit(features, rescaling);
  }

  /** Encodes copies, as the folds share the rows. */
  Points encode(UnaryOperator<float[]> encoder) {
    return Points.of(
        Arrays.stream(features).map(float[]::clone).map(encoder).toArray(float[][]::new), labels);
  }
}
