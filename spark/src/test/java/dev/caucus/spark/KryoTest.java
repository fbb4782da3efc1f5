package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** Many clusters are set to Kryo. */
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = LocalSpark.NEWER_JDK)
class KryoTest {
  @Test
  void theRowsAreStillTheLibrarys() {
    LocalSpark.stop();
    SparkSession session =
        LocalSpark.builder()
            .config("spark.serializer", KryoSerializer.class.getName())
            .getOrCreate();
    try {
      assertThat(SparkEnv.get().serializer()).isInstanceOf(KryoSerializer.class);
      new SameRowsTest().theRowsAreTheLibrarys("seqp", "local", -1, 300, 3, 4, 5, 0, 2);
      new SameRowsTest().theRowsAreTheLibrarys("robust", "local", 0, 11000, 4, 30, 9, 0, 3);
    } finally {
      session.stop();
    }
  }
}
