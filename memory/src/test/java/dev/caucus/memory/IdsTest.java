package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Drawing, reading, replacing and removing by id. */
@ParameterizedClass
@EnumSource(Place.class)
class IdsTest {
  @Parameter Place place;
  @TempDir Path folder;
  private final Random random = new Random(1);
  private ExemplarMemory<float[]> memory;

  @BeforeEach
  void fill() {
    memory = place.open(Toy.builder().capacity(90).segmentBytes(400), folder);
    memory.add(Toy.join(Toy.padded(1, 60, 6, 0, 1), Toy.padded(1, 10, 6, 2)), EMBEDDER);
  }

  @AfterEach
  void close() {
    memory.close();
  }

  @Test
  void replacingEveryValueKeepsIdsRanksVotersAndOffsets() throws IOException {
    long[] ids = memory.ids(0);
    var ballots = Toy.ballotsOf(memory, 0);
    float[] mean = memory.nearestMean(EMBEDDER).mean(0);
    List<float[]> old = memory.exemplars(0);
    try (var before = memory.snapshot()) {
      Change<float[]> change = memory.change();
      float[] reused = new float[9];
      for (int rank = 0; rank < ids.length; rank++) {
        System.arraycopy(old.get(rank), 0, reused, 0, Toy.DIMENSION);
        reused[8] = rank;
        change.replace(ids[rank], reused);
      }
      assertThat(change.commit()).isEqualTo(new Commit(2, 0, 0, 0, 0));
      assertThat(before.find(ids[3]).orElseThrow().value()).isEqualTo(old.get(3));
    }
    assertThat(memory.ids(0)).isEqualTo(ids);
    assertThat(Toy.ballotsOf(memory, 0)).isEqualTo(ballots);
    assertThat(memory.nearestMean(EMBEDDER).mean(0)).isEqualTo(mean);
    assertThat(memory.exemplars(0).stream().map(value -> (int) value[8]))
        .isEqualTo(IntStream.range(0, 40).boxed().toList());
    byte[] gone = Codec.floats().encode(old.get(3));
    assertThat(Toy.filesOf(folder).values())
        .noneMatch(file -> Toy.indexOf(file.array(), gone) >= 0);
  }

  @Test
  void anIdThatHasLeftIsRefusedAndNeverComesBack() {
    long id = memory.ids(2)[9];
    Change<float[]> late = memory.change().replace(id, new float[6]);
    memory.change().remove(id).commit();
    late.commit();
    memory.add(Toy.padded(2, 30, 6, 2), EMBEDDER);

    assertThat(memory.find(id)).isEmpty();
    assertThatThrownBy(() -> memory.change().remove(id))
        .hasMessageContaining("no exemplar has the id " + id);
    assertThatThrownBy(() -> memory.change().replace(id, new float[6]))
        .hasMessageContaining("no exemplar has the id " + id);
  }

  @Test
  void theEmbedderOfTheSameCommitGetsTheNewValue() {
    float[] marked = {9, 9, 9, 9};
    List<float[]> embedded = new ArrayList<>();
    memory
        .change()
        .replace(memory.ids(1)[0], marked)
        .add(Toy.task(2, 9, 3))
        .commit(
            values -> {
              embedded.addAll(values);
              return EMBEDDER.embed(values);
            });
    assertThat(embedded).containsOnlyOnce(marked);
  }

  @Test
  void aSamplerDrawsWhatSampleDrawsWithIds() {
    ExemplarBatch<float[]> drawn = memory.sampler().draw(20, new Random(5));
    assertThat(Toy.bits(drawn.values()))
        .isEqualTo(Toy.bits(memory.sample(20, new Random(5)).stream().map(Sample::value).toList()));
    for (int row = 0; row < 20; row++) {
      Sample<float[]> found = memory.find(drawn.ids()[row]).orElseThrow();
      assertThat(found.label()).isEqualTo(drawn.labels()[row]);
      assertThat(found.value()).isEqualTo(drawn.get(row).value());
    }
  }

  @Test
  void aSamplerKeepsToItsClassesAndFollowsCommits() {
    ExemplarSampler<float[]> some = memory.sampler().ofClasses(2, 1, 2, 7);
    assertThat(some.draw(99, random).labels()).hasSize(50).containsOnly(1, 2);
    assertThat(IntStream.of(some.balanced().draw(12, random).labels()).filter(label -> label == 2))
        .hasSize(6);
    assertThat(memory.sampler().ofClasses().draw(9, random)).isEmpty();
    memory.add(Toy.task(2, 5, 7), EMBEDDER);
    assertThat(some.draw(99, random).labels()).containsOnly(1, 2, 7);
  }

  @Test
  void aPassGivesEachExemplarOnceInANewOrder() {
    Iterable<ExemplarBatch<float[]>> batches = memory.sampler().batches(32, random);
    assertThat(batches).extracting(List::size).containsExactly(32, 32, 26);
    List<Long> all =
        IntStream.range(0, 3).mapToObj(memory::ids).flatMapToLong(LongStream::of).boxed().toList();
    assertThat(idsOf(batches))
        .containsExactlyInAnyOrderElementsOf(all)
        .isNotEqualTo(idsOf(batches));
    assertThatThrownBy(() -> memory.sampler().batches(0, random))
        .hasMessageContaining("at least 1");
  }

  @Test
  void aPassReadsEachBatchWhenItIsDue() {
    Iterator<ExemplarBatch<float[]>> pass =
        memory.sampler().ofClasses(0, 2).batches(5, random).iterator();
    pass.next();
    Change<float[]> change = memory.change().removeClass(2);
    LongStream.of(memory.ids(0)).forEach(id -> change.replace(id, new float[] {id}));
    change.commit();

    assertThat(pass).hasNext();
    pass.forEachRemaining(
        batch -> {
          assertThat(batch.labels()).containsOnly(0);
          assertThat(batch.get(0).value()).containsExactly(batch.ids()[0]);
        });
  }

  @Test
  void columnsOfUnequalLengthAreRefused() {
    assertThatThrownBy(() -> Sample.listOf(new int[2], new float[3][0]))
        .hasMessage("got 2 labels for 3 values");
  }

  private static List<Long> idsOf(Iterable<ExemplarBatch<float[]>> batches) {
    List<Long> ids = new ArrayList<>();
    batches.forEach(batch -> LongStream.of(batch.ids()).forEach(ids::add));
    return ids;
  }
}
