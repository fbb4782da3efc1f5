package dev.caucus.cli.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.fixtures.Foreign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet's nested columns, bytes, indexes and shards. make_parquet.py wrote the files. */
class ParquetReaderTest {
  private static final float[][] X = {{0.5f}, {1.5f}, {2.5f}, {3.5f}};

  @TempDir Path folder;

  private static Path file(String name) {
    return Foreign.file("parquet/" + name + ".parquet");
  }

  private static LabelledRows read(Path file, String... options) throws IOException {
    return Reading.options(options).read(file, null);
  }

  private static String refusal(Path file, String... options) {
    return Reading.refusalOf(() -> read(file, options));
  }

  private Path shards(String... names) throws IOException {
    Path shards = Files.createTempDirectory(folder, "shards");
    for (int i = 0; i < names.length; i++) {
      Files.copy(file(names[i]), shards.resolve("part-" + i + ".parquet"));
    }
    return shards;
  }

  @Test
  void sparkVectorsAreFeaturesWhetherDenseOrSparse() throws IOException {
    LabelledRows table = read(file("vectors"));
    assertThat(table.features())
        .isDeepEqualTo(new float[][] {{1, 2, 3}, {4, 0, 5}, {0, 0, 0}, {0, 6, 0}});
    assertThat(new Reading(folder).read(Reading.copy(table, 3, 0)).features())
        .isDeepEqualTo(new float[][] {{0, 6, 0}, {1, 2, 3}});
  }

  @Test
  void aVectorThatIsMissingOrMalformedIsRefusedByItsRow() throws IOException {
    Path file = file("vectors");
    assertThat(refusal(file, "--array", "gap")).contains("row 1, column 2 'gap'", "missing");
    assertThat(read(file, "--array", "gap", "--gaps", "skip").features())
        .isDeepEqualTo(new float[][] {{1, 2, 3}, {4, 5, 6}, {0, 7, 0}});
    assertThat(refusal(file, "--array", "outside")).contains("row 0", "below its size");
    assertThat(refusal(file, "--array", "uneven"))
        .contains("row 0", "different numbers of indices and values");
  }

  @Test
  void aListInAStructIsFeaturesUnlessItIsHalfOfSomething() throws IOException {
    assertThat(read(file("structs")).features()[1]).containsExactly(1.5f, -1.5f);
    assertThat(refusal(file("structs"), "--array", "terms.values")).contains("holds no lists");
    assertThat(refusal(file("structs"), "--array", "5")).contains("'boxes.", "holds no lists");
  }

  @Test
  void aListInAStructGivesWayToAColumnOfLists() throws IOException {
    assertThat(read(file("outer-list")).features()).isDeepEqualTo(X);
    assertThat(read(file("outer-list"), "--ignore", "v").features()[0])
        .containsExactly(0.5f, -0.5f);
  }

  @Test
  void aListCanStillBeIgnoredByTheNameOfItsElements() throws IOException {
    assertThat(read(file("outer-list"), "--ignore", "meta.box.list.element").features())
        .isDeepEqualTo(X);
  }

  @Test
  void pandasIndexIsNoFeatureButCanBeTheLabel() throws IOException {
    assertThat(read(file("index")).features()).isDeepEqualTo(X);
    LabelledRows table = read(file("label-index"));
    assertThat(table.features()).isDeepEqualTo(X);
    assertThat(table.labels()).containsExactly(0, 1, 0, 1);
  }

  @Test
  void bytesAreTheLabelByTheirNameAndNeverFeatures() throws IOException {
    LabelledRows table = read(file("bytes"));
    assertThat(Reading.labelsOf(table)).containsExactly("ash", "elm", "ash", "elm");
    assertThat(table.features()[3]).containsExactly(3.5f, 2);
    assertThat(Reading.labelsOf(read(file("bytes"), "--label-column", "category")))
        .containsExactly("0xfe", "0xff", "0xfe", "0xff");
  }

  @Test
  void shardsAreOneTableAndAreWrittenAsOneFile() throws IOException {
    LabelledRows table = read(shards("shard-empty", "shard-a", "shard-empty", "shard-b"));
    assertThat(Arrays.stream(table.features()).map(row -> row[0]))
        .containsExactly(0.5f, 1.5f, 2.5f, 3.5f, 8.5f, 9.5f);
    assertThat(table.labels()).containsExactly(0, 1, 0, 1, 2, 0);

    LabelledRows copy =
        new Reading(folder).read(Reading.copy(table, 4, 1, 5, 3), "--label-column", "soil");
    assertThat(copy.features())
        .isDeepEqualTo(new float[][] {{8.5f, 2}, {1.5f, 1}, {9.5f, 0}, {3.5f, 1}});
    assertThat(Reading.labelsOf(copy)).containsExactly("peat", "sand", "clay", "sand");
  }

  @Test
  void shardsThatDoNotFitAreRefusedByName() throws IOException {
    assertThat(refusal(shards("shard-a", "shard-other")))
        .contains("part-1.parquet has 'optional int64 soil' where", "part-0.parquet has");
    assertThat(refusal(shards("wait-ms", "wait-ms", "wait-s")))
        .contains("part-2.parquet has durations in another unit");
    assertThat(refusal(shards("shard-empty", "shard-empty"))).contains("has no rows");
  }

  @Test
  void aDamagedShardIsRefusedByName() throws IOException {
    Path shards = shards("shard-a", "shard-a", "shard-a");
    byte[] bytes = Files.readAllBytes(file("shard-a"));
    Files.write(shards.resolve("part-1.parquet"), Arrays.copyOf(bytes, 100));
    assertThat(refusal(shards)).contains("part-1.parquet is a Parquet file that is damaged");
    Arrays.fill(bytes, 5, 60, (byte) 0);
    Files.write(shards.resolve("part-1.parquet"), bytes);
    assertThat(refusal(shards)).contains("part-1.parquet is a Parquet file that is damaged");
  }
}
