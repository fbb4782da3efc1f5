package dev.caucus.memory.examples;

import dev.caucus.core.Selectors;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import java.util.Random;

class Replay {
  public static void main(String[] args) {
    // An embedder turns values into features. Yours would call your model.
    Embedder<float[]> embedder = values -> values.toArray(float[][]::new);
    float[][] values = {{9, 1}, {8, 1}, {9, 2}, {1, 9}, {1, 8}, {2, 9}};
    int[] labels = {0, 0, 0, 1, 1, 1};

    // This memory lives in RAM, holds 4 samples, and chooses them by the method "robust".
    var builder = ExemplarMemory.builder(Codec.floats()).selector(Selectors.robustPhragmen());
    try (var memory = builder.capacity(4).onHeap()) {
      memory.add(Sample.listOf(labels, values), embedder); // keeps 2 of each class
      var batch = memory.sample(3, new Random()); // mix these into your next training batch
      System.out.println("replaying " + batch.size() + " of " + memory.size() + " exemplars");
    }
  }
}
