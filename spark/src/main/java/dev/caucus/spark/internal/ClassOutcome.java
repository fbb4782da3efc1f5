package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.ballots.AccuracySample;
import java.io.Serializable;

/**
 * What one class's election did.
 *
 * @param check the counts of a {@link AccuracySample}, which does not travel itself
 */
@DefaultSerializer(JavaSerializer.class)
record ClassOutcome(
    int classIndex,
    int kept,
    int filledByHerding,
    int represented,
    int emptyBallots,
    boolean satisfiesEjrPlus,
    double[] check,
    String backend)
    implements Serializable {
  static double[] pack(AccuracySample check) {
    return new double[] {
      check.sampled(), check.exact(), check.overlap(), check.radiiRight(), (double) check.cut()
    };
  }

  AccuracySample sampleCheck() {
    return new AccuracySample(
        (int) check[0], (int) check[1], check[2], (int) check[3], (long) check[4]);
  }
}
