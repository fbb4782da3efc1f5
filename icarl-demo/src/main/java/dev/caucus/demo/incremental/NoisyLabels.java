package dev.caucus.demo.incremental;

import dev.caucus.data.io.UserException;
import dev.caucus.data.training.Image;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Training images of which a share has a wrong label. They depend on the seed alone, so all methods
 * meet the same wrong labels. An image arrives in the step of the label that it is given.
 */
public final class NoisyLabels {
  /** Two images are the same to a memory if their labels and pixels are. */
  private record LabelledPixels(int label, ByteBuffer pixels) {}

  private final List<List<Image>> imagesByStep;
  private final Set<LabelledPixels> wrong = new HashSet<>();

  NoisyLabels(ClassSchedule schedule, LabelNoise noise, long seed) {
    imagesByStep = Stream.<List<Image>>generate(ArrayList::new).limit(schedule.steps()).toList();
    boolean anywhere = noise.target() == LabelNoise.Target.ANY;
    SplittableRandom seeds = new SplittableRandom(seed).split();
    for (int step = 1; step <= schedule.steps(); step++) {
      List<Image> images = new ArrayList<>(schedule.newImages(step));
      int first = anywhere ? 0 : schedule.classesAfter(step - 1);
      int classes = schedule.classesAfter(anywhere ? schedule.steps() : step) - first;
      Random random = new Random(seeds.nextLong());
      List<Integer> rows = new ArrayList<>(IntStream.range(0, images.size()).boxed().toList());
      Collections.shuffle(rows, random);
      // A step of one class has no other to move a label to.
      int moved = classes < 2 ? 0 : (int) Math.round(noise.share() * rows.size());
      for (int row : rows.subList(0, moved)) {
        Image image = images.get(row);
        int own = schedule.indexOf(image.label()) - first;
        int label = schedule.labelAt(first + (own + random.nextInt(1, classes)) % classes);
        images.set(row, new Image(image.pixels(), label));
        wrong.add(new LabelledPixels(label, ByteBuffer.wrap(image.pixels())));
      }
      images.forEach(image -> newImages(schedule.stepOf(image.label())).add(image));
    }
    if (anywhere) {
      // Otherwise a class would begin with its wrong labels, and whitening looks at its beginning.
      Random random = new Random(seeds.nextLong());
      imagesByStep.forEach(images -> Collections.shuffle(images, random));
    }
    int empty = imagesByStep.indexOf(List.of());
    if (empty >= 0) {
      throw new UserException(
          "with the seed %d, the wrong labels leave step %d without an image; try another seed, or larger steps"
              .formatted(seed, empty + 1));
    }
  }

  /** The training images that arrive in a step, with the labels that the learner is given. */
  public List<Image> newImages(int step) {
    return imagesByStep.get(step - 1);
  }

  boolean isWrong(int label, byte[] pixels) {
    return !wrong.isEmpty() && wrong.contains(new LabelledPixels(label, ByteBuffer.wrap(pixels)));
  }

  public long countWrong(int label, List<byte[]> exemplars) {
    return exemplars.stream().filter(pixels -> isWrong(label, pixels)).count();
  }
}
