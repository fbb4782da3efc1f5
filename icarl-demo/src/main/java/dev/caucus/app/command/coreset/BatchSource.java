package dev.caucus.app.command.coreset;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import dev.caucus.app.images.Image;
import dev.caucus.app.nn.ImageBatches;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.TorchOps;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Gives a network some of its training images, in its precision. */
@FunctionalInterface
interface BatchSource {
  NDArray images(NDManager scope, int[] rows, RandomGenerator random);

  /** Random crops, after 4 pixels of padding, and random flips. */
  static BatchSource augmented(List<Image> images, ImageBatches batches, Precision precision) {
    return (scope, rows, random) ->
        precision.lower(
            batches.augmented(
                scope,
                Arrays.stream(rows).mapToObj(row -> images.get(row).pixels()).toList(),
                4,
                random));
  }

  /** The images as they are. They are converted once, and last as long as the weights. */
  static BatchSource plain(List<Image> images, ImageBatches batches, Parameters parameters) {
    NDArray all;
    try (NDManager scope = parameters.manager().newSubManager()) {
      NDList parts = new NDList();
      for (Span span : Span.cut(images.size(), Recipe.BATCH)) {
        try (NDArray part = batches.plain(scope, span.pixelsOf(images))) {
          parts.add(parameters.precision().lower(TorchOps.contiguous(part)));
        }
      }
      all = NDArrays.concat(parts);
      all.attach(parameters.manager());
    }
    return (scope, rows, random) -> {
      NDArray picked = TorchOps.rows(all, scope.create(rows));
      picked.attach(scope);
      return picked;
    };
  }
}
