package dev.caucus.app.command.icarl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.app.images.Image;
import dev.caucus.app.images.ImageData;
import dev.caucus.app.images.ImageSources;
import dev.caucus.app.nn.Checkpoint;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.Torch;
import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.ProgressListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IcarlLearnerTest {
  private static final ProgressListener SILENT = (stage, done, total) -> {};

  @TempDir Path folder;

  private static IcarlConfig config(IcarlRecipe recipe, Precision precision) throws IOException {
    ImageData data = ImageSources.sample();
    return new IcarlConfig(
        data,
        new ClassSchedule(data, 2),
        recipe,
        0,
        BallotKind.localSet(),
        DistanceBackend.scalar(),
        precision);
  }

  private static float[][] logits(IcarlLearner learner, List<Image> images) {
    return learner.infer(images.stream().map(Image::pixels).toList()).logits();
  }

  @Test
  void learnsToTellTrousersFromShirtsInFloat32() throws IOException {
    IcarlConfig config = config(Preset.QUICK.recipe().withEpochs(1), Precision.FLOAT32);
    List<Image> test = config.schedule().testImages(1);
    try (IcarlLearner learner = new IcarlLearner(config, 1)) {
      for (int epoch = 0; epoch < config.recipe().epochs(1); epoch++) {
        learner.trainEpoch(1, epoch, config.schedule().newImages(1), SILENT);
      }
      float[][] logits = logits(learner, test);
      assertThat(
              IntStream.range(0, test.size())
                  .filter(i -> test.get(i).label() == (logits[i][1] > logits[i][0] ? 1 : 0)))
          .hasSizeGreaterThan(test.size() * 9 / 10);
    }
  }

  @ParameterizedTest
  @EnumSource
  void trainingGoesOnFromACheckpointExactlyAsItWouldHave(Preset preset) throws IOException {
    IcarlConfig config = config(preset.recipe(), Precision.fastest());
    List<Image> images = config.schedule().newImages(2).subList(0, 8);
    Path file = folder.resolve("checkpoint");
    try (IcarlLearner straight = new IcarlLearner(config, 1);
        IcarlLearner resumed = new IcarlLearner(config, 1)) {
      straight.beginStep();
      straight.trainEpoch(2, 0, images, SILENT);
      new Checkpoint(1, 2.5).write(file, straight.state());
      float[][] before = logits(straight, images);
      straight.trainEpoch(2, 1, images, SILENT);

      resumed.beginStep();
      assertThat(Checkpoint.read(file, resumed.state())).contains(new Checkpoint(1, 2.5));
      resumed.trainEpoch(2, 1, images, SILENT);

      assertThat(logits(resumed, images)).isEqualTo(logits(straight, images)).isNotEqualTo(before);
    }
  }

  @Test
  void resNet32HasThePublishedNumberOfWeights() {
    try (NDManager manager = Torch.newManager()) {
      Layers layers = new Layers(manager, Precision.FLOAT32, 1);
      IncrementalModel.RESNET_32.build(layers, 3);
      int headOfTenClasses = 650;
      assertThat(layers.trained().stream().mapToLong(NDArray::size).sum() + headOfTenClasses)
          .isEqualTo(464_154);
    }
  }

  @Test
  void orthogonalisingEvensOutTheSingularValues() {
    try (NDManager manager = Torch.newManager()) {
      // Orthogonal rows, so their lengths of 50 and 5 are the singular values.
      NDArray matrix = manager.create(new float[][] {{30, 40, 0}, {-4, 3, 0}});
      float[] even = Optimizer.orthogonalize(matrix, Precision.FLOAT32).toFloatArray();

      assertThat(Math.hypot(even[0], even[1])).isBetween(0.6, 1.3);
      assertThat(Math.hypot(even[3], even[4])).isBetween(0.6, 1.3);
      assertThat(even[0] / even[1]).isCloseTo(0.75f, within(1e-3f));
    }
  }
}
