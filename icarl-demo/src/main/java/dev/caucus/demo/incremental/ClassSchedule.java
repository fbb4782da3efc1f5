package dev.caucus.demo.incremental;

import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageData;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The order in which classes arrive. Steps count from 1, and a class's index in that order from 0.
 */
public final class ClassSchedule {
  /** The order that published results use: NumPy's permutation for the seed 1993. */
  private static final int[] CIFAR_100 = {
    68, 56, 78, 8, 23, 84, 90, 65, 74, 76, 40, 89, 3, 92, 55, 9, 26, 80, 43, 38, 58, 70, 77, 1, 85,
    19, 17, 50, 28, 53, 13, 81, 45, 82, 6, 59, 83, 16, 15, 44, 91, 41, 72, 60, 79, 52, 20, 10, 31,
    54, 37, 95, 14, 71, 96, 98, 97, 2, 64, 66, 42, 22, 35, 86, 24, 34, 87, 21, 99, 0, 88, 27, 18,
    94, 11, 12, 47, 25, 30, 46, 62, 69, 36, 61, 7, 63, 75, 5, 32, 4, 51, 48, 73, 93, 39, 67, 29, 49,
    57, 33
  };

  private final ImageData data;
  private final int classesPerStep;
  private final int[] labels;
  private final int[] indices;

  public ClassSchedule(ImageData data, int classesPerStep) {
    this.data = data;
    this.classesPerStep = classesPerStep;
    boolean cifar100 = data.name().equals("CIFAR-100") && data.classes() == CIFAR_100.length;
    labels = cifar100 ? CIFAR_100 : IntStream.range(0, data.classes()).toArray();
    indices = new int[labels.length];
    for (int index = 0; index < labels.length; index++) {
      indices[labels[index]] = index;
    }
  }

  ImageData data() {
    return data;
  }

  public int classesPerStep() {
    return classesPerStep;
  }

  public int steps() {
    return (labels.length - 1) / classesPerStep + 1;
  }

  public int classesAfter(int step) {
    return Math.min(labels.length, step * classesPerStep);
  }

  public int indexOf(int label) {
    return indices[label];
  }

  int stepOf(int label) {
    return indexOf(label) / classesPerStep + 1;
  }

  public int labelAt(int index) {
    return labels[index];
  }

  public String className(int index) {
    return data.classNames().get(labels[index]);
  }

  /** The training images of the classes that arrive in a step. */
  public List<Image> newImages(int step) {
    return between(data.train(), classesAfter(step - 1), classesAfter(step));
  }

  /** The test images of all the classes that have arrived. */
  public List<Image> testImages(int step) {
    return between(data.test(), 0, classesAfter(step));
  }

  private List<Image> between(List<Image> images, int from, int to) {
    return images.stream()
        .filter(image -> from <= indexOf(image.label()) && indexOf(image.label()) < to)
        .toList();
  }
}
