package dev.caucus.demo.coreset;

import static dev.caucus.demo.nn.CheckpointLayout.assertLayout;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.norm.Dropout;
import dev.caucus.data.fixtures.Stripes;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.ImageData;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.ImageBatches.BatchSource;
import dev.caucus.demo.nn.Layer;
import dev.caucus.demo.nn.Layers;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Optimizer;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.nn.model.ResNet50;
import dev.caucus.embed.Precision;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainingLoopTest {
  private static final TrainingLoop.BatchListener NO_LISTENER = (done, total, loss) -> {};

  // 513 images: two batches, the second with the one that is left over.
  private final ImageData data = Stripes.data(171, 1);
  private final ImageBatches batches = new ImageBatches(data.shape(), data.train());

  @TempDir Path folder;

  private record LoopSettings(int epochs, int microBatch, Optimizer optimizer) {
    LoopSettings(int epochs, int microBatch) {
      this(epochs, microBatch, Trainer.STEPPED);
    }
  }

  @Test
  void aRunThatIsCutInTheMiddleOfAnEpochEndsBitForBitTheSame() throws IOException {
    float[] unbroken = train(new LoopSettings(3, 100), true, file("a"), NO_LISTENER);
    assertThatThrownBy(() -> train(new LoopSettings(3, 100), true, file("b"), dieAt(3)))
        .isInstanceOf(CancellationException.class);
    List<Long> steps = new ArrayList<>();
    float[] resumed =
        train(new LoopSettings(3, 100), true, file("b"), (done, total, loss) -> steps.add(done));
    assertThat(steps).containsExactly(4L, 5L, 6L);
    assertThat(resumed).containsExactly(unbroken);
  }

  @Test
  void theExtractorResumesWithItsRunningStatistics() throws IOException {
    Trainer trainer = new Trainer(Stripes.data(2, 1), Precision.fastest(), 1, Duration.ZERO);
    float[][] unbroken = trainer.trainExtractor(2, file("a"), NO_LISTENER).features();
    assertThatThrownBy(() -> trainer.trainExtractor(2, file("b"), dieAt(1)))
        .isInstanceOf(CancellationException.class);
    float[][] resumed = trainer.trainExtractor(2, file("b"), dieAt(1)).features();
    assertThat(unbroken).hasDimensions(6, ResNet50.FEATURES);
    assertThat(unbroken[0]).isNotEqualTo(unbroken[1]);
    assertThat(resumed).isDeepEqualTo(unbroken);
  }

  @Test
  void microBatchesAddUpToTheGradientOfTheWholeBatch() throws IOException {
    float[] whole = train(new LoopSettings(1, 1000), false, file("a"), NO_LISTENER);
    float[] sliced = train(new LoopSettings(1, 48), false, file("b"), NO_LISTENER);
    assertThat(sliced).containsExactly(whole, within(1e-5f));
  }

  @Test
  void anEpochShowsEveryImageOnceAndInANewOrder() throws IOException {
    List<Integer> seen = new ArrayList<>();
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      BatchSource spy =
          (scope, batch, random) -> {
            batch.forEach(image -> seen.add(data.train().indexOf(image)));
            return scope.ones(new Shape(batch.size(), 1));
          };
      Network network = new Network(parameters, Layer.identity(), Layers.linear(parameters, 1, 3));
      new TrainingLoop(network, data.train(), spy, Trainer.STEPPED, 100, 1)
          .run(2, file("a"), Duration.ZERO, NO_LISTENER);
    }
    List<Integer> all = IntStream.range(0, 513).boxed().toList();
    assertThat(seen.subList(0, 513)).containsExactlyInAnyOrderElementsOf(all);
    assertThat(seen.subList(513, seen.size()))
        .containsExactlyInAnyOrderElementsOf(all)
        .isNotEqualTo(seen.subList(0, 513));
  }

  @Test
  void descentFollowsPyTorchsFormula() {
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      NDArray weight = parameters.constant(2, 1);
      double expected = 2;
      double velocity = 0;
      for (double rate : new double[] {0.1, 0.1, 0.01}) {
        Torch.backward(() -> weight.square().sum());
        parameters.update(new Optimizer.Sgd(progress -> rate, 0.5), 0);
        velocity = 0.9 * velocity + 2 * expected + 0.5 * expected;
        expected -= rate * velocity;
        assertThat(weight.toFloatArray()[0]).isCloseTo((float) expected, within(1e-5f));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MLP, 12, d2e522ca",
    "CONVNET, 22, d3621617",
    "RESNET18, 124, 33403a46",
    "VIT, 148, a692cd81"
  })
  void checkpointsKeepTheLayoutOfTheFirstRelease(
      BenchmarkModel model, int tensors, String checksum) {
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      assertLayout(TrainingLoop.state(model.build(parameters, 3, 10)), tensors, checksum);
    }
  }

  @Test
  void theExtractorsCheckpointKeepsTheLayoutOfTheFirstRelease() {
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      assertLayout(TrainingLoop.state(ResNet50.build(parameters, 3, 10)), 428, "5ae7ed98");
    }
  }

  @Test
  void aDamagedCheckpointIsRefused() throws IOException {
    LoopSettings settings = new LoopSettings(1, 1000);
    Path file = file("a");
    train(settings, false, file, NO_LISTENER);
    byte[] flipped = Files.readAllBytes(file);
    byte[] cutShort = Arrays.copyOf(flipped, 1000);
    flipped[5000] ^= 1;
    for (byte[] bytes : List.of(flipped, cutShort)) {
      Files.write(file, bytes);
      assertThatThrownBy(() -> train(settings, false, file, NO_LISTENER))
          .isInstanceOf(UserException.class)
          .hasMessageContaining(file + " is damaged");
    }
  }

  @Test
  void aLossThatIsNotFiniteStopsTheRun() {
    LoopSettings reckless = new LoopSettings(5, 1000, new Optimizer.Sgd(done -> 1e38, 5e-4));
    assertThatThrownBy(() -> train(reckless, false, file("a"), NO_LISTENER))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("diverged");
  }

  /** Returns the weights of a linear classifier, which noise exposes to every random choice. */
  private float[] train(
      LoopSettings settings, boolean noise, Path file, TrainingLoop.BatchListener listener)
      throws IOException {
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      Layer body =
          Layer.chain(Layers.FLATTEN, (x, training) -> Dropout.dropout(x, 0.5f, noise).head());
      Network network =
          new Network(parameters, body, Layers.linear(parameters, data.shape().bytes(), 3));
      BatchSource source = noise ? batches.augmented(4) : batches.cached(data.train(), parameters);
      new TrainingLoop(
              network, data.train(), source, settings.optimizer(), settings.microBatch(), 1)
          .run(settings.epochs(), file, Duration.ZERO, listener);
      return parameters.stateByKind().get(0).toFloatArray();
    }
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private static TrainingLoop.BatchListener dieAt(long step) {
    return (done, total, loss) -> {
      if (done == step) {
        throw new CancellationException();
      }
    };
  }
}
