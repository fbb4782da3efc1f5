package dev.caucus.app.command.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import dev.caucus.app.images.ImageData;
import dev.caucus.app.nn.ImageBatches;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Precision;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BenchmarkModelTest {
  private final ImageData data = Stripes.data(1, 4);
  private final ImageBatches batches = new ImageBatches(data.shape(), data.train());

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void itLearnsToClassifyImagesThatItHasNotSeen(BenchmarkModel network) throws IOException {
    try (Parameters parameters = new Parameters(Precision.fastest(), 1)) {
      Layer layers = network.build(parameters, 3, data.classes());
      Inference inference = new Inference(parameters, batches, 5);
      assertThat(inference.accuracy(layers, data.test())).isLessThan(60);
      List<Double> losses = train(parameters, layers, 24);
      assertThat(losses.get(23)).isLessThan(losses.get(0) / 3);
      assertThat(inference.accuracy(layers, data.test())).isGreaterThan(80);
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothPrecisionsComputeTheSameFunctionAndTrain(BenchmarkModel network) throws IOException {
    List<float[]> logits = new ArrayList<>();
    for (Precision precision : Precision.values()) {
      try (Parameters parameters = new Parameters(precision, 1)) {
        Layer layers = network.build(parameters, 3, data.classes());
        logits.add(
            new Inference(parameters, batches, 2).outputs(layers, data.test().subList(0, 3))[0]);
        train(parameters, layers, 1);
        List<NDArray> state = parameters.state();
        // The velocities, each of which holds more than weight decay once its gradient has arrived.
        for (int i = 0; i < state.size() / 2; i++) {
          NDArray velocity = state.get(state.size() / 2 + i);
          NDArray gradient = velocity.sub(state.get(i).stopGradient().mul(Recipe.WEIGHT_DECAY));
          assertThat(gradient.abs().max().getFloat()).as("array %s", i).isGreaterThan(1e-6f);
        }
      }
    }
    assertThat(logits.get(1)).containsExactly(logits.get(0), within(0.05f));
  }

  /** Counted from the published layers, for 100 classes. */
  @ParameterizedTest
  @CsvSource({"MLP, 422756", "CONVNET, 504036", "RESNET18, 11220132", "VIT, 9569892"})
  void itHasThePublishedSize(BenchmarkModel network, long size) {
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      network.build(parameters, 3, 100);
      assertThat(
              parameters.state().stream()
                  .filter(NDArray::hasGradient)
                  .mapToLong(NDArray::size)
                  .sum())
          .isEqualTo(size);
    }
  }

  private List<Double> train(Parameters parameters, Layer layers, int epochs) throws IOException {
    List<Double> losses = new ArrayList<>();
    BatchSource source = BatchSource.plain(data.train(), batches, parameters);
    new TrainingLoop(parameters, layers, data.train(), source, Recipe.ofClassifier(epochs, 32), 1)
        .run(new Autosave(folder.resolve("none")), (done, total, loss) -> losses.add(loss));
    return losses;
  }
}
