package dev.caucus.memory.examples;

import dev.caucus.core.Selectors;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The manual's training loop, around a toy model. It uses only the public API and the JDK. Run with
 * a folder it persists the memory, and without one it keeps it on the heap.
 */
public final class TrainerExample {
  private static final int PIXELS = 16;

  private final Random random = new Random(1);
  private final ToyModel model = new ToyModel();
  private final List<List<Sample<byte[]>>> tasks = List.of(task(0, 1, 2), task(3, 4, 5));
  private final float[] features = model.embed(List.of(image(1)))[0];

  /** Classifies an image of class 1, after the classes of a later task. */
  public static void main(String[] args) {
    TrainerExample example = new TrainerExample();
    int label = args.length == 0 ? example.onHeap() : example.persisted(Path.of(args[0]));
    System.out.println("class " + label);
  }

  int persisted(Path folder) {
    try (ExemplarMemory<byte[]> memory =
        ExemplarMemory.builder(Codec.bytes())
            .capacity(2000)
            .selector(Selectors.robustPhragmen())
            .open(folder)) {
      for (List<Sample<byte[]>> task : tasks) {
        train(model, task, memory); // replays memory.sample(64, random)
        memory.add(task, model::embed); // keeps some of the new samples, and drops old ones
      }
      return memory.nearestMean(model::embed).classify(features);
    }
  }

  int onHeap() {
    try (var memory = ExemplarMemory.builder(Codec.bytes()).capacity(2000).onHeap()) {
      for (List<Sample<byte[]>> task : tasks) {
        train(model, task, memory);
        memory.add(task, model::embed);
      }
      return memory.nearestMean(model::embed).classify(features);
    }
  }

  private void train(ToyModel model, List<Sample<byte[]>> task, ExemplarMemory<byte[]> memory) {
    for (int start = 0; start < task.size(); start += 64) {
      List<Sample<byte[]>> batch = memory.sample(64, random);
      batch.addAll(task.subList(start, Math.min(start + 64, task.size())));
      model.fit(batch);
    }
  }

  private List<Sample<byte[]>> task(int... labels) {
    List<Sample<byte[]>> samples = new ArrayList<>();
    for (int label : labels) {
      for (int i = 0; i < 400; i++) {
        samples.add(new Sample<>(label, image(label)));
      }
    }
    return samples;
  }

  /** Noise, with one bright pixel that tells the class. */
  private byte[] image(int label) {
    byte[] pixels = new byte[PIXELS];
    for (int i = 0; i < PIXELS; i++) {
      pixels[i] = (byte) (random.nextInt(50) + (i == label ? 70 : 0));
    }
    return pixels;
  }

  /** Learns the mean image, and subtracts it. */
  private static final class ToyModel {
    private final float[] mean = new float[PIXELS];

    void fit(List<Sample<byte[]>> batch) {
      for (Sample<byte[]> sample : batch) {
        for (int i = 0; i < PIXELS; i++) {
          mean[i] += 0.001f * (sample.value()[i] - mean[i]);
        }
      }
    }

    float[][] embed(List<byte[]> images) {
      float[][] rows = new float[images.size()][PIXELS];
      for (int row = 0; row < rows.length; row++) {
        for (int i = 0; i < PIXELS; i++) {
          rows[row][i] = images.get(row)[i] - mean[i];
        }
      }
      return rows;
    }
  }
}
