package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.data.image.Image;
import java.util.List;
import java.util.random.RandomGenerator;

/** Gives the tensor that a network trains on for a batch. {@link ImageBatches} makes them. */
@FunctionalInterface
public interface BatchSource {
  NDArray tensor(NDManager scope, List<Image> batch, RandomGenerator random);
}
