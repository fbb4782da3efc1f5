package dev.caucus.demo.icarl;

import static dev.caucus.demo.nn.CheckpointLayout.assertLayout;
import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.ProgressListener;
import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageSources;
import dev.caucus.demo.incremental.ClassSchedule;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.incremental.LabelNoise;
import dev.caucus.demo.nn.Checkpoint;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.demo.nn.Predictor;
import dev.caucus.demo.nn.model.IncrementalModel;
import dev.caucus.embed.Precision;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class IcarlLearnerTest {
  private static final ProgressListener SILENT = (stage, done, total) -> {};

  @TempDir Path folder;

  private static IncrementalSettings settings(Precision precision) throws IOException {
    ClassSchedule schedule = new ClassSchedule(ImageSources.sample(), 2);
    return new IncrementalSettings(
        schedule, 0, LabelNoise.NONE, Set.of(1), 1, precision, DistanceBackend.scalar());
  }

  private static float[][] logits(IcarlLearner learner, List<Image> images) {
    return learner.predictor().predict(ImageBatches.pixels(images), 10).stream()
        .map(Predictor.Prediction::logits)
        .toArray(float[][]::new);
  }

  @Test
  void learnsToTellTrousersFromShirtsInFloat32() throws IOException {
    IncrementalSettings settings = settings(Precision.FLOAT32);
    IcarlRecipe recipe = IcarlPreset.QUICK.recipe().withEpochs(1);
    List<Image> test = settings.schedule().testImages(1);
    try (IcarlLearner learner = new IcarlLearner(settings, recipe, 1)) {
      for (int epoch = 0; epoch < recipe.epochs(1); epoch++) {
        learner.trainEpoch(1, epoch, settings.schedule().newImages(1), SILENT);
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
  void trainingGoesOnFromACheckpointExactlyAsItWouldHave(IcarlPreset preset) throws IOException {
    IncrementalSettings settings = settings(Precision.fastest());
    IcarlRecipe recipe = preset.recipe();
    List<Image> images = settings.schedule().newImages(2).subList(0, 8);
    Path file = folder.resolve("checkpoint");
    try (IcarlLearner straight = new IcarlLearner(settings, recipe, 1);
        IcarlLearner resumed = new IcarlLearner(settings, recipe, 1)) {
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

  @ParameterizedTest
  @CsvSource({"QUICK, 41, f0be490a", "CPU, 41, 7df2e67b", "PAPER, 253, e24be35b"})
  void checkpointsKeepTheLayoutOfTheFirstRelease(IcarlPreset preset, int tensors, String checksum)
      throws IOException {
    try (IcarlLearner learner = new IcarlLearner(settings(Precision.FLOAT32), preset.recipe(), 1)) {
      assertLayout(learner.state(), tensors, checksum);
    }
  }

  @Test
  void resNet32HasThePublishedNumberOfWeights() {
    try (Parameters parameters = new Parameters(Precision.FLOAT32, 1)) {
      IncrementalModel.RESNET_32.build(parameters, 3, 10);
      assertThat(
              parameters.stateByLayer().stream()
                  .filter(NDArray::hasGradient)
                  .mapToLong(NDArray::size)
                  .sum())
          .isEqualTo(464_154);
    }
  }
}
