package dev.caucus.app.command.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.norm.Dropout;
import ai.djl.training.GradientCollector;
import dev.caucus.app.cli.UserException;
import dev.caucus.app.images.ImageData;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Precision;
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

class TrainingLoopTest {
  private static final TrainingLoop.BatchListener DEAF = (done, total, loss) -> {};

  // 513 images: two batches, the second with the one that is left over.
  private final Setup setup = new Setup(Stripes.data(171, 1), Precision.FLOAT32, 1);

  @TempDir Path folder;

  @Test
  void aRunThatIsCutInTheMiddleOfAnEpochEndsBitForBitTheSame() throws IOException {
    float[] unbroken = train(Recipe.ofClassifier(3, 100), true, autosave("a"), DEAF);
    assertThatThrownBy(() -> train(Recipe.ofClassifier(3, 100), true, autosave("b"), dieAt(3)))
        .isInstanceOf(CancellationException.class);
    List<Long> steps = new ArrayList<>();
    float[] resumed =
        train(
            Recipe.ofClassifier(3, 100),
            true,
            autosave("b"),
            (done, total, loss) -> steps.add(done));
    assertThat(steps).containsExactly(4L, 5L, 6L);
    assertThat(resumed).containsExactly(unbroken);
  }

  @Test
  void theExtractorResumesWithItsRunningStatistics() throws IOException {
    FeatureExtractor extractor =
        new FeatureExtractor(new Setup(Stripes.data(2, 1), Precision.fastest(), 1), 2);
    float[][] unbroken = extractor.run(new Autosave(folder.resolve("a")), DEAF).features();
    assertThatThrownBy(() -> extractor.run(autosave("b"), dieAt(1)))
        .isInstanceOf(CancellationException.class);
    float[][] resumed = extractor.run(new Autosave(folder.resolve("b")), dieAt(1)).features();
    assertThat(unbroken).hasDimensions(6, ResNet50.FEATURES);
    assertThat(unbroken[0]).isNotEqualTo(unbroken[1]);
    assertThat(resumed).isDeepEqualTo(unbroken);
  }

  @Test
  void slicesAddUpToTheGradientOfTheWholeBatch() throws IOException {
    float[] whole = train(Recipe.ofClassifier(1, 1000), false, autosave("a"), DEAF);
    float[] sliced = train(Recipe.ofClassifier(1, 48), false, autosave("b"), DEAF);
    assertThat(sliced).containsExactly(whole, within(1e-5f));
  }

  @Test
  void anEpochShowsEveryImageOnceAndInANewOrder() throws IOException {
    List<Integer> seen = new ArrayList<>();
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      BatchSource spy =
          (scope, rows, random) -> {
            Arrays.stream(rows).forEach(seen::add);
            return scope.ones(new Shape(rows.length, 1));
          };
      Recipe recipe = Recipe.ofClassifier(2, 100);
      new TrainingLoop(
              parameters, Layers.linear(parameters, 1, 3), setup.data().train(), spy, recipe, 1)
          .run(autosave("a"), DEAF);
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
      NDArray weight = parameters.filled(2, 1);
      double expected = 2;
      double velocity = 0;
      for (double rate : new double[] {0.1, 0.1, 0.01}) {
        try (GradientCollector collector =
            parameters.manager().getEngine().newGradientCollector()) {
          collector.backward(weight.square().sum());
        }
        parameters.descend(rate, 0.9, 0.5);
        velocity = 0.9 * velocity + 2 * expected + 0.5 * expected;
        expected -= rate * velocity;
        assertThat(weight.toFloatArray()[0]).isCloseTo((float) expected, within(1e-5f));
      }
    }
  }

  @Test
  void aDamagedCheckpointIsRefused() throws IOException {
    Recipe recipe = Recipe.ofClassifier(1, 1000);
    Autosave autosave = autosave("a");
    train(recipe, false, autosave, DEAF);
    byte[] flipped = Files.readAllBytes(autosave.file());
    byte[] cutShort = Arrays.copyOf(flipped, 1000);
    flipped[5000] ^= 1;
    for (byte[] bytes : List.of(flipped, cutShort)) {
      Files.write(autosave.file(), bytes);
      assertThatThrownBy(() -> train(recipe, false, autosave, DEAF))
          .isInstanceOf(UserException.class)
          .hasMessageContaining(autosave.file() + " is damaged");
    }
  }

  @Test
  void aLossThatIsNotFiniteStopsTheRun() {
    Recipe reckless = new Recipe(5, done -> 1e38, 1000);
    assertThatThrownBy(() -> train(reckless, false, autosave("a"), DEAF))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("diverged");
  }

  /** Returns the weights of a linear classifier, which noise exposes to every random choice. */
  private float[] train(
      Recipe recipe, boolean noise, Autosave autosave, TrainingLoop.BatchListener listener)
      throws IOException {
    ImageData data = setup.data();
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      Layer network =
          Layer.chain(
              Layers.FLATTEN,
              (x, training) -> Dropout.dropout(x, 0.5f, noise).head(),
              Layers.linear(parameters, data.shape().bytes(), 3));
      BatchSource source =
          noise
              ? BatchSource.augmented(data.train(), setup.batches(), Precision.FLOAT32)
              : BatchSource.plain(data.train(), setup.batches(), parameters);
      new TrainingLoop(parameters, network, data.train(), source, recipe, 1)
          .run(autosave, listener);
      return parameters.state().get(0).toFloatArray();
    }
  }

  private Autosave autosave(String name) {
    return new Autosave(folder.resolve(name), Duration.ZERO);
  }

  private static TrainingLoop.BatchListener dieAt(long step) {
    return (done, total, loss) -> {
      if (done == step) {
        throw new CancellationException();
      }
    };
  }
}
