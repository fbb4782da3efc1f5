package dev.caucus.demo.incremental;

import static dev.caucus.demo.incremental.LabelNoise.Target.ANY;
import static dev.caucus.demo.incremental.LabelNoise.Target.STEP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageData;
import dev.caucus.data.training.ImageShape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoisyLabelsTest {
  /** Each image's only pixel is its true label. Seven classes make steps of 3, 3 and 1. */
  private final List<Image> images =
      IntStream.range(0, 700).mapToObj(i -> new Image(new byte[] {(byte) (i % 7)}, i % 7)).toList();

  private final ClassSchedule schedule =
      new ClassSchedule(
          new ImageData("toy", ImageShape.CIFAR, List.of("abcdefg".split("")), images, images), 3);

  private NoisyLabels labels(double share, LabelNoise.Target target, long seed) {
    return new NoisyLabels(schedule, new LabelNoise(share, target), seed);
  }

  @Test
  void justTheShareMovesToEachOtherClassOfItsStep() {
    NoisyLabels noise = labels(0.4, STEP, 1);
    List<Image> moved =
        noise.newImages(2).stream().filter(image -> image.label() != image.pixels()[0]).toList();
    assertThat(moved).hasSize(120).allMatch(image -> noise.isWrong(image.label(), image.pixels()));
    assertThat(moved.stream().map(image -> image.pixels()[0] + ">" + image.label()).distinct())
        .containsExactlyInAnyOrder("3>4", "3>5", "4>3", "4>5", "5>3", "5>4");
    assertThat(images).noneMatch(image -> noise.isWrong(image.label(), image.pixels()));
    assertThat(noise.newImages(3)).isEqualTo(schedule.newImages(3));
  }

  @Test
  void anImageWhoseLabelMovesToAnyClassArrivesWithThatClass() {
    NoisyLabels noise = labels(0.4, ANY, 1);
    List<Image> all = new ArrayList<>();
    for (int step = 1; step <= 3; step++) {
      int arrival = step;
      assertThat(noise.newImages(step)).allMatch(image -> image.label() / 3 + 1 == arrival);
      all.addAll(noise.newImages(step));
    }
    assertThat(all.stream().map(Image::pixels).distinct()).hasSize(700);
    List<Image> moved = all.stream().filter(image -> image.label() != image.pixels()[0]).toList();
    assertThat(moved).hasSize(280).allMatch(image -> noise.isWrong(image.label(), image.pixels()));
    assertThat(moved.stream().map(image -> image.pixels()[0] + ">" + image.label()).distinct())
        .hasSize(7 * 6);
    assertThat(noise.newImages(3).subList(0, 20)).anyMatch(image -> image.pixels()[0] == 6);
  }

  @Test
  void aStepThatLosesAllOfItsImagesIsRefused() {
    List<Image> three = images.subList(0, 3);
    ImageData data = new ImageData("toy", ImageShape.CIFAR, List.of("a", "b", "c"), three, three);
    ClassSchedule tiny = new ClassSchedule(data, 1);
    assertThatThrownBy(() -> new NoisyLabels(tiny, new LabelNoise(0.9, ANY), 1))
        .hasMessageContaining("without an image");
  }

  @Test
  void theSeedDecides() {
    assertThat(labels(0.4, STEP, 1).newImages(1))
        .isEqualTo(labels(0.4, STEP, 1).newImages(1))
        .isNotEqualTo(labels(0.4, STEP, 2).newImages(1));
    assertThat(labels(0, STEP, 1).newImages(1)).isEqualTo(schedule.newImages(1));
  }
}
