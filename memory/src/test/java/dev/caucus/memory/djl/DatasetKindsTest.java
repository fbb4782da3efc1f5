package dev.caucus.memory.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Block;
import ai.djl.nn.core.Linear;
import ai.djl.training.ParameterStore;
import ai.djl.training.dataset.ArrayDataset;
import ai.djl.training.dataset.Batch;
import ai.djl.training.dataset.BatchSampler;
import ai.djl.training.dataset.Dataset;
import ai.djl.training.dataset.RandomAccessDataset;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The data sets that trainers have: taken, or refused before any training. */
class DatasetKindsTest {
  private static final Tensors<float[]> INPUTS = Tensors.floats(2);

  private final NDManager manager = NDManager.newBaseManager();
  private final List<Sample<float[]>> exemplars = List.of(new Sample<>(2, new float[] {200, 9}));

  @AfterEach
  void close() {
    manager.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "INT32", "INT64", "FLOAT16", "FLOAT64"})
  void inputsAndOneHotLabelsOfAnyTypeAreKeptAndReplayed(DataType type) throws Exception {
    Dataset data =
        dataset(
                manager.create(new int[][] {{1, 255}, {128, 0}}).toType(type, false),
                manager.create(new int[][] {{0, 1, 0}, {1, 0, 0}}).toType(type, false))
            .build();

    List<Sample<float[]>> samples = Tensors.samplesOf(data, manager);
    Batch mixed = first(ReplayDataset.of(data, () -> exemplars, INPUTS));

    assertThat(samples).extracting(Sample::label).containsExactly(1, 0);
    assertThat(samples)
        .extracting(Sample::value)
        .containsExactly(new float[] {1, 255}, new float[] {128, 0});
    assertThat(List.of(mixed.getData().head(), mixed.getLabels().head()))
        .allMatch(array -> array.getDataType() == type);
    assertThat(floats(mixed.getData())).containsExactly(1, 255, 128, 0, 200, 9);
    assertThat(floats(mixed.getLabels())).containsExactly(0, 1, 0, 1, 0, 0, 0, 0, 1);
  }

  @Test
  void aFloat64NetworkEmbedsStoredFloats() {
    Block linear = Linear.builder().setUnits(3).build();
    linear.initialize(manager, DataType.FLOAT64, new Shape(1, 2));
    NDArray expected =
        linear
            .forward(
                new ParameterStore(manager, false),
                new NDList(manager.create(new double[][] {{1, 2}})),
                false)
            .head();

    assertThat(Embedders.of(linear, manager, INPUTS).embed(List.of(new float[] {1, 2}))[0])
        .isEqualTo(floats(new NDList(expected)));
  }

  @Test
  void whatCannotBeKeptIsRefusedWhileTheMemoryIsStillEmpty() {
    NDArray inputs = manager.ones(new Shape(2, 2));
    NDArray labels = manager.create(new int[] {0, 1});
    Map<String, ArrayDataset.Builder> refused =
        Map.of(
            "sample 1 has a row of labels that is not one-hot",
                dataset(inputs, manager.create(new float[][] {{1, 0}, {0.1f, 0.9f}})),
            "sample 0 has a row of labels that is not one-hot",
                dataset(inputs, manager.ones(new Shape(2, 2))),
            "labels of the shape (2, 3, 4)", dataset(inputs, manager.ones(new Shape(2, 3, 4))),
            "too large to be kept as floats",
                dataset(manager.create(new long[][] {{1, 16_777_217}, {0, 0}}), labels),
            "one array of inputs, but has 2", dataset(inputs, labels).setData(inputs, inputs),
            "shape (1, 2), but the data set needs (1, 3)",
                dataset(manager.ones(new Shape(2, 3)), labels));
    refused.forEach(
        (message, data) ->
            assertThatThrownBy(() -> first(ReplayDataset.of(data.build(), List::of, INPUTS)))
                .hasMessageContaining(message));
  }

  @Test
  void exemplarsThatTheDataSetsTypesCannotHoldAreRefused() {
    NDArray bytes = manager.ones(new Shape(2, 2), DataType.UINT8);
    Dataset data = dataset(bytes, manager.create(new int[] {0, 1})).build();
    var scaled = List.of(new Sample<>(0, new float[] {0.5f, 1}));

    assertThatThrownBy(() -> first(ReplayDataset.of(data, () -> scaled, INPUTS)))
        .hasMessageContaining("values that the data set's uint8 cannot hold");
    assertThatThrownBy(
            () ->
                first(
                    ReplayDataset.of(
                        dataset(bytes, manager.eye(2)).build(), () -> exemplars, INPUTS)))
        .hasMessageContaining("the label 2, but the data set's one-hot labels have 2 places");
  }

  @Test
  void aMixedBatchKeepsItsIndicesAndNamesItsExemplars() throws Exception {
    Dataset data = numbered(3).setSampling(2, false).build();
    var memory = ExemplarMemory.builder(Codec.floats()).capacity(9).onHeap();
    Dataset mixed = ReplayDataset.of(data, () -> memory.sampler().draw(5, new Random(1)), INPUTS);
    assertThat(ReplayDataset.replayedRows(first(mixed))).isZero();
    assertThat(ReplayDataset.replayedIds(first(mixed))).isEmpty();
    memory.add(exemplars, values -> values.toArray(float[][]::new));

    Batch batch = first(mixed);

    assertThat(batch.getIndices()).isEqualTo(List.of(0L, 1L));
    assertThat(ReplayDataset.replayedRows(batch)).isEqualTo(1);
    assertThat(ReplayDataset.replayedIds(batch)).isEqualTo(memory.ids(2));
    assertThatThrownBy(
            () -> ReplayDataset.replayedIds(first(ReplayDataset.of(data, () -> exemplars, INPUTS))))
        .hasMessageContaining("no ids");
  }

  @ParameterizedTest
  @CsvSource({"100,false", "100,true", "96,true", "31,true"})
  void dropLastLosesNoSample(int rows, boolean shuffled) throws Exception {
    RandomAccessDataset data = numbered(rows).setSampling(32, shuffled, true).build();
    for (Dataset each : List.of(data, data.subDataset(0, rows))) {
      assertThat(Tensors.samplesOf(each, manager))
          .allMatch(sample -> sample.value()[0] == 2 * sample.label())
          .extracting(Sample::label)
          .containsExactlyInAnyOrderElementsOf(IntStream.range(0, rows).boxed().toList());
    }
  }

  @Test
  void aSamplerThatPicksRowsIsObeyed() throws Exception {
    Dataset data =
        numbered(100)
            .setSampling(new BatchSampler(all -> List.of(3L, 5L).iterator(), 2, false))
            .build();
    assertThat(Tensors.samplesOf(data, manager)).extracting(Sample::label).containsExactly(3, 5);
  }

  private ArrayDataset.Builder numbered(int rows) {
    return dataset(manager.arange(2f * rows).reshape(rows, 2), manager.arange(rows));
  }

  private static ArrayDataset.Builder dataset(NDArray inputs, NDArray labels) {
    return new ArrayDataset.Builder().setData(inputs).optLabels(labels).setSampling(2, false);
  }

  private Batch first(Dataset data) throws Exception {
    return data.getData(manager).iterator().next();
  }

  private static float[] floats(NDList arrays) {
    return arrays.head().toType(DataType.FLOAT32, false).toFloatArray();
  }
}
