package dev.caucus.memory.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Model;
import ai.djl.inference.Predictor;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Block;
import ai.djl.training.EasyTrain;
import ai.djl.training.GradientCollector;
import ai.djl.training.Trainer;
import ai.djl.training.dataset.ArrayDataset;
import ai.djl.training.dataset.Batch;
import ai.djl.training.dataset.Dataset;
import ai.djl.translate.Translator;
import ai.djl.translate.TranslatorContext;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import dev.caucus.memory.examples.ToyLearner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DjlTest {
  private static final int INPUTS = ToyLearner.INPUTS;

  private final Random random = new Random(1);
  private final ToyLearner learner = new ToyLearner();
  private final Block features = learner.features;
  private final Model model = learner.model;
  private final Trainer trainer = learner.trainer;
  private final NDManager manager = learner.manager;

  @AfterEach
  void close() {
    learner.close();
  }

  @Test
  void aPlainLoopForgets() throws Exception {
    for (Dataset task : learner.tasks()) {
      EasyTrain.fit(trainer, 5, task, null);
    }

    assertThat(learner.accuracyOn(0)).isLessThan(0.5);
  }

  @Test
  void theSameLoopWithReplayRemembers(@TempDir Path folder) throws Exception {
    List<Dataset> tasks = learner.tasks();

    Tensors<float[]> inputs = Tensors.floats(INPUTS);
    Embedder<float[]> embedder = Embedders.of(features, manager, inputs);
    try (var memory = ExemplarMemory.builder(Codec.floats()).capacity(60).open(folder)) {
      for (Dataset task : tasks) {
        Dataset mixed = ReplayDataset.of(task, () -> memory.sample(32, random), inputs);
        EasyTrain.fit(trainer, 5, mixed, null);
        memory.add(Tensors.samplesOf(task, manager), embedder);
      }
    }

    assertThat(learner.accuracyOn(0)).isGreaterThan(0.9);
  }

  @Test
  void aLoopOverAStreamRemembersToo(@TempDir Path folder) throws Exception {
    Tensors<float[]> inputs = Tensors.floats(INPUTS);
    try (var memory = ExemplarMemory.builder(Codec.floats()).capacity(120).open(folder);
        var stream = memory.stream(Embedders.of(features, manager, inputs))) {
      for (Dataset task : learner.tasks()) {
        List<Sample<float[]>> samples = Tensors.samplesOf(task, manager);
        for (int from = 0; from < samples.size(); from += 5) {
          List<Sample<float[]>> batch = samples.subList(from, Math.min(samples.size(), from + 5));
          List<Sample<float[]>> mixed = new ArrayList<>(batch);
          mixed.addAll(stream.sample(32, random));
          try (NDManager scope = manager.newSubManager();
              GradientCollector collector = trainer.newGradientCollector()) {
            NDArray x = inputs.batchOf(scope, mixed.stream().map(Sample::value).toList());
            NDArray y = scope.create(mixed.stream().mapToLong(Sample::label).toArray());
            collector.backward(
                trainer.getLoss().evaluate(new NDList(y), trainer.forward(new NDList(x))));
          }
          trainer.step();
          stream.offer(batch);
        }
      }
    }
    assertThat(learner.accuracyOn(0)).isGreaterThan(0.9);
  }

  @Test
  void replayFollowsTheBatchInItsOwnTypeAndShapeAndLeaksNothing() throws Exception {
    Dataset data =
        new ArrayDataset.Builder()
            .setData(manager.ones(new Shape(3, 2, 1)))
            .optLabels(manager.create(new int[] {1, 2, 3}, new Shape(3, 1)))
            .setSampling(2, false)
            .build();
    var exemplars = List.of(new Sample<>(7, new float[] {8, 9}));
    int arrays = manager.getManagedArrays().size();
    List<String> labels = new ArrayList<>();

    for (Batch batch :
        ReplayDataset.of(data, () -> exemplars, Tensors.floats(2, 1)).getData(manager)) {
      try (batch) {
        NDArray batchLabels = batch.getLabels().head();
        assertThat(batch.getData().head().toFloatArray()).startsWith(1, 1).endsWith(8, 9);
        assertThat(batchLabels.getShape()).isEqualTo(new Shape(batch.getSize(), 1));
        labels.add(Arrays.toString(batchLabels.toIntArray()));
      }
    }

    assertThat(labels).containsExactly("[1, 2, 7]", "[3, 7]");
    assertThatThrownBy(
            () ->
                ReplayDataset.of(data, () -> exemplars, Tensors.floats(2))
                    .getData(manager)
                    .iterator()
                    .next())
        .hasMessageContainingAll("(1, 2)", "(1, 2, 1)");
    assertThat(manager.getManagedArrays()).hasSize(arrays);
  }

  @Test
  void aBlockAndAPredictorGiveTheSameFeatures() throws Exception {
    List<float[]> values =
        Tensors.samplesOf(learner.task(0), manager).stream().limit(3).map(Sample::value).toList();
    Translator<float[], float[]> translator =
        new Translator<>() {
          @Override
          public NDList processInput(TranslatorContext context, float[] input) {
            return new NDList(context.getNDManager().create(input));
          }

          @Override
          public float[] processOutput(TranslatorContext context, NDList output) {
            return output.head().toFloatArray();
          }
        };
    int arrays = manager.getManagedArrays().size();

    float[][] ofBlock =
        Embedders.of(model.getBlock(), manager, Tensors.floats(INPUTS)).embed(values);

    assertThat(manager.getManagedArrays()).hasSize(arrays);
    try (Predictor<float[], float[]> predictor = model.newPredictor(translator)) {
      float[][] ofPredictor = Embedders.of(predictor).embed(values);
      assertThat(ofBlock).hasDimensions(3, 6);
      for (int row = 0; row < 3; row++) {
        assertThat(ofPredictor[row]).containsExactly(ofBlock[row], within(1e-5f));
      }
    }
  }

  @Test
  void labelsThatAreNoClassIndicesAreRefused() {
    var data =
        new ArrayDataset.Builder().setData(manager.ones(new Shape(2, 3))).setSampling(2, false);

    assertThatThrownBy(
            () ->
                Tensors.samplesOf(
                    data.optLabels(manager.create(new float[] {1, 0.5f})).build(), manager))
        .hasMessageContaining("sample 1 has the label 0.5");
  }
}
