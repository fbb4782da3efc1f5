package dev.caucus.memory.examples;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Parameter;
import ai.djl.training.GradientCollector;
import ai.djl.training.Trainer;
import ai.djl.training.dataset.Batch;
import ai.djl.training.dataset.Dataset;
import dev.caucus.memory.Change;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarBatch;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.ExemplarSampler;
import dev.caucus.memory.Sample;
import dev.caucus.memory.djl.Embedders;
import dev.caucus.memory.djl.Tensors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DER++ and MIR, written as a user would. A capacity of 0 makes each its own baseline. */
class ReplayMethodsTest {
  private static final int REPLAY = 16;
  private static final Tensors<float[]> INPUTS = Tensors.floats(ToyLearner.INPUTS);

  private final Random random = new Random(1);

  @Test
  void derPlusPlusBeatsItsRunWithoutReplay(@TempDir Path folder) throws Exception {
    assertThat(der(60, folder.resolve("with")))
        .isGreaterThan(der(0, folder.resolve("without")) + 0.2);
  }

  @Test
  void mirBeatsItsRunWithoutReplay() throws Exception {
    assertThat(mir(60)).isGreaterThan(mir(0) + 0.2);
  }

  /**
   * Buzzega et al., 2020. A value is an input and its logits, which each task brings up to date.
   */
  private double der(int capacity, Path folder) throws Exception {
    try (var learner = new ToyLearner();
        var memory = ExemplarMemory.builder(Codec.floats()).capacity(capacity).open(folder)) {
      Tensors<float[]> inputs =
          (manager, values) ->
              manager.create(values.toArray(float[][]::new)).get(":, :{}", ToyLearner.INPUTS);
      for (Dataset task : learner.tasks()) {
        for (int epoch = 0; epoch < 5; epoch++) {
          for (Batch batch : task.getData(learner.manager)) {
            try (batch) {
              derStep(learner.trainer, batch, memory.sampler(), inputs);
            }
          }
        }
        UnaryOperator<float[]> withLogits = value -> withLogits(learner, value);
        int[] classes = memory.classes();
        List<long[]> ids = IntStream.of(classes).mapToObj(memory::ids).toList();

        Change<float[]> change = memory.change();
        for (ExemplarBatch<float[]> batch : memory.sampler().batches(256, random)) {
          long[] drawn = batch.ids();
          for (int row = 0; row < batch.size(); row++) {
            change.replace(drawn[row], withLogits.apply(batch.get(row).value()));
          }
        }
        change.commit();

        assertThat(IntStream.of(classes).mapToObj(memory::ids)).containsExactlyElementsOf(ids);
        memory
            .sample(5, random)
            .forEach(each -> assertThat(each.value()).isEqualTo(withLogits.apply(each.value())));
        memory.add(
            Tensors.samplesOf(task, learner.manager).stream()
                .map(each -> new Sample<>(each.label(), withLogits.apply(each.value())))
                .toList(),
            Embedders.of(learner.features, learner.manager, inputs));
      }
      return learner.accuracyOn(0, 2, 4);
    }
  }

  private void derStep(
      Trainer trainer, Batch batch, ExemplarSampler<float[]> sampler, Tensors<float[]> inputs) {
    NDManager scope = batch.getManager();
    try (GradientCollector collector = trainer.newGradientCollector()) {
      NDArray loss =
          trainer.getLoss().evaluate(batch.getLabels(), trainer.forward(batch.getData()));
      ExemplarBatch<float[]> distilled = sampler.draw(REPLAY, random);
      if (!distilled.isEmpty()) {
        NDArray kept =
            scope
                .create(distilled.values().toArray(float[][]::new))
                .get(":, {}:", ToyLearner.INPUTS);
        NDArray now = trainer.forward(new NDList(inputs.batchOf(scope, distilled.values()))).head();
        loss = loss.add(now.sub(kept).square().mean().mul(scope.create(0.05f)));
        ExemplarBatch<float[]> labelled = sampler.draw(REPLAY, random);
        loss =
            loss.add(lossOf(trainer, inputs.batchOf(scope, labelled.values()), labelled.labels()));
      }
      collector.backward(loss);
    }
    trainer.step();
  }

  private static float[] withLogits(ToyLearner learner, float[] value) {
    try (NDManager scope = learner.manager.newSubManager()) {
      NDArray input = INPUTS.batchOf(scope, List.of(Arrays.copyOf(value, ToyLearner.INPUTS)));
      return input.concat(learner.trainer.evaluate(new NDList(input)).head(), 1).toFloatArray();
    }
  }

  /** Aljundi et al., 2019: replays the candidates whose loss a trial update raises most. */
  private double mir(int capacity) throws Exception {
    try (var learner = new ToyLearner();
        var memory = ExemplarMemory.builder(Codec.floats()).capacity(capacity).onHeap()) {
      for (Dataset task : learner.tasks()) {
        int[] oldClasses = memory.classes();
        ExemplarSampler<float[]> sampler = memory.sampler().ofClasses(oldClasses).balanced();
        for (int epoch = 0; epoch < 5; epoch++) {
          for (Batch batch : task.getData(learner.manager)) {
            try (batch) {
              ExemplarBatch<float[]> candidates = sampler.draw(50, random);
              List<Sample<float[]>> replay =
                  mostInterfered(learner, batch, candidates)
                      .mapToObj(id -> memory.find(id).orElseThrow())
                      .toList();
              update(learner.trainer, batch, replay);
            }
          }
        }
        memory.add(
            Tensors.samplesOf(task, learner.manager),
            Embedders.of(learner.features, learner.manager, INPUTS));
      }
      return learner.accuracyOn(0, 2, 4);
    }
  }

  private static LongStream mostInterfered(
      ToyLearner learner, Batch batch, ExemplarBatch<float[]> candidates) {
    if (candidates.isEmpty()) {
      return LongStream.empty();
    }
    List<NDArray> weights =
        learner.model.getBlock().getParameters().values().stream()
            .map(Parameter::getArray)
            .toList();
    List<float[]> saved = weights.stream().map(NDArray::toFloatArray).toList();
    NDArray before = losses(learner.trainer, batch.getManager(), candidates);
    update(learner.trainer, batch, List.of());
    NDArray rise = losses(learner.trainer, batch.getManager(), candidates).sub(before);
    for (int i = 0; i < weights.size(); i++) {
      weights.get(i).set(saved.get(i));
      weights.get(i).setRequiresGradient(true);
    }
    long[] ids = candidates.ids();
    return LongStream.of(rise.neg().argSort().toLongArray())
        .limit(REPLAY)
        .map(row -> ids[(int) row]);
  }

  private static NDArray losses(Trainer trainer, NDManager scope, ExemplarBatch<float[]> samples) {
    NDArray logits = trainer.evaluate(new NDList(INPUTS.batchOf(scope, samples.values()))).head();
    return logits
        .logSoftmax(1)
        .mul(scope.create(samples.labels()).oneHot(ToyLearner.CLASSES))
        .sum(new int[] {1})
        .neg();
  }

  private static void update(Trainer trainer, Batch batch, List<Sample<float[]>> replay) {
    try (GradientCollector collector = trainer.newGradientCollector()) {
      NDArray loss =
          trainer.getLoss().evaluate(batch.getLabels(), trainer.forward(batch.getData()));
      if (!replay.isEmpty()) {
        NDArray inputs =
            INPUTS.batchOf(batch.getManager(), replay.stream().map(Sample::value).toList());
        loss = loss.add(lossOf(trainer, inputs, replay.stream().mapToInt(Sample::label).toArray()));
      }
      collector.backward(loss);
    }
    trainer.step();
  }

  private static NDArray lossOf(Trainer trainer, NDArray inputs, int[] labels) {
    return trainer
        .getLoss()
        .evaluate(
            new NDList(inputs.getManager().create(labels)), trainer.forward(new NDList(inputs)));
  }
}
