package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.cells.Cells;
import dev.caucus.core.internal.cells.Quantiser;
import java.io.Serializable;

/** Core's cells, in a form that travels. */
@DefaultSerializer(JavaSerializer.class)
record PackedCells(double[] origin, double scale, float[][] centres, int[] sizes)
    implements Serializable {
  static PackedCells of(Cells cells) {
    return new PackedCells(
        cells.quantiser().origin(), cells.quantiser().scale(), cells.centres(), cells.sizes());
  }

  Cells cells() {
    return new Cells(new Quantiser(origin, scale), centres, sizes);
  }
}
