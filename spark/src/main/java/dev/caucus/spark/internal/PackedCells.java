package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.core.internal.ivf.ScalarQuantiser;
import java.io.Serializable;

/** Core's cells, in a form that travels. */
@DefaultSerializer(JavaSerializer.class)
record PackedCells(double[] origin, double scale, float[][] centres, int[] sizes)
    implements Serializable {
  static PackedCells of(IvfIndex cells) {
    return new PackedCells(
        cells.quantiser().origin(), cells.quantiser().scale(), cells.centroids(), cells.sizes());
  }

  IvfIndex cells() {
    return new IvfIndex(new ScalarQuantiser(origin, scale), centres, sizes);
  }
}
