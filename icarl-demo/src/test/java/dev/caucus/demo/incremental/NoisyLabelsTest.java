package dev.caucus.demo.incremental;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageData;
import dev.caucus.data.training.ImageShape;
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

  @Test
  void justTheShareMovesToEachOtherClassOfItsStep() {
    NoisyLabels noise = new NoisyLabels(schedule, 0.4, 1);
    List<Image> moved =
        noise.newImages(2).stream().filter(image -> image.label() != image.pixels()[0]).toList();
    assertThat(moved).hasSize(120).allMatch(image -> noise.isWrong(image.label(), image.pixels()));
    assertThat(moved.stream().map(image -> image.pixels()[0] + ">" + image.label()).distinct())
        .containsExactlyInAnyOrder("3>4", "3>5", "4>3", "4>5", "5>3", "5>4");
    assertThat(images).noneMatch(image -> noise.isWrong(image.label(), image.pixels()));
    assertThat(noise.newImages(3)).isEqualTo(schedule.newImages(3));
  }

  @Test
  void theSeedDecides() {
    assertThat(new NoisyLabels(schedule, 0.4, 1).newImages(1))
        .isEqualTo(new NoisyLabels(schedule, 0.4, 1).newImages(1))
        .isNotEqualTo(new NoisyLabels(schedule, 0.4, 2).newImages(1));
    assertThat(new NoisyLabels(schedule, 0, 1).newImages(1)).isEqualTo(schedule.newImages(1));
  }
}
