package dev.caucus.demo.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import dev.caucus.data.fixtures.Stripes;
import dev.caucus.data.training.ImageData;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.ImageBatches.BatchSource;
import dev.caucus.demo.nn.Inference;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.embed.Precision;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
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
  void itLearnsToClassifyImagesThatItHasNotSeen(BenchmarkModel model) throws IOException {
    try (Parameters parameters = new Parameters(Precision.fastest(), 1)) {
      Network network = model.build(parameters, 3, data.classes());
      Inference inference = new Inference(network, batches, false);
      assertThat(inference.accuracy(data.test(), 5)).isLessThan(60);
      List<Double> losses = train(network, 24);
      assertThat(losses.get(23)).isLessThan(losses.get(0) / 3);
      assertThat(inference.accuracy(data.test(), 5)).isGreaterThan(80);
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothPrecisionsComputeTheSameFunctionAndTrain(BenchmarkModel model) throws IOException {
    List<float[]> logits = new ArrayList<>();
    for (Precision precision : Precision.values()) {
      try (Parameters parameters = new Parameters(precision, 1)) {
        Network network = model.build(parameters, 3, data.classes());
        logits.add(
            new Inference(network, batches, false)
                .rows(ImageBatches.pixels(data.test().subList(0, 3)), 2, network::logits)[0]);
        train(network, 1);
        List<NDArray> state = parameters.stateByKind();
        // The velocities, each of which holds more than weight decay once its gradient has arrived.
        for (int i = 0; i < state.size() / 2; i++) {
          NDArray velocity = state.get(state.size() / 2 + i);
          NDArray gradient = velocity.sub(state.get(i).stopGradient().mul(5e-4));
          assertThat(gradient.abs().max().getFloat()).as("array %s", i).isGreaterThan(1e-6f);
        }
      }
    }
    assertThat(logits.get(1)).containsExactly(logits.get(0), within(0.05f));
  }

  /** Counted from the published layers, for 100 classes. */
  @ParameterizedTest
  @CsvSource({"MLP, 422756", "CONVNET, 504036", "RESNET18, 11220132", "VIT, 9569892"})
  void itHasThePublishedSize(BenchmarkModel model, long size) {
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      model.build(parameters, 3, 100);
      assertThat(
              parameters.stateByKind().stream()
                  .filter(NDArray::hasGradient)
                  .mapToLong(NDArray::size)
                  .sum())
          .isEqualTo(size);
    }
  }

  private List<Double> train(Network network, int epochs) throws IOException {
    List<Double> losses = new ArrayList<>();
    BatchSource source = batches.cached(data.train(), network.parameters());
    new TrainingLoop(network, data.train(), source, Trainer.STEPPED, 32, 1)
        .run(
            epochs,
            folder.resolve("none"),
            Duration.ofDays(1),
            (done, total, loss) -> losses.add(loss));
    return losses;
  }
}
