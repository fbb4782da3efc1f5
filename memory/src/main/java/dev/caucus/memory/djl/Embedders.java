package dev.caucus.memory.djl;

import ai.djl.inference.Predictor;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Block;
import ai.djl.training.ParameterStore;
import ai.djl.translate.TranslateException;
import dev.caucus.memory.Embedder;
import java.util.Objects;

/** Makes embedders of DJL's models. */
public final class Embedders {
  private Embedders() {}

  /**
   * Runs a block in inference mode, with its weights as they are at each call. Its first output,
   * flattened, gives the features. Floating-point inputs take the type of its first weights.
   *
   * @param features usually the network without its last layer
   * @param manager a manager on the block's device; nothing is left in it
   */
  public static <T> Embedder<T> of(Block features, NDManager manager, Tensors<T> inputs) {
    Objects.requireNonNull(features, "features");
    Objects.requireNonNull(manager, "manager");
    Objects.requireNonNull(inputs, "inputs");
    return values -> {
      try (NDManager scope = manager.newSubManager()) {
        NDList batch = new NDList(inTypeOf(features, inputs.batchOf(scope, values)));
        return Batches.rowsOf(
            features.forward(new ParameterStore(scope, false), batch, false).head());
      }
    };
  }

  /** Predicts each batch. The predictor stays the caller's to close. */
  public static <T> Embedder<T> of(Predictor<T, float[]> predictor) {
    Objects.requireNonNull(predictor, "predictor");
    return values -> {
      try {
        return predictor.batchPredict(values).toArray(float[][]::new);
      } catch (TranslateException failure) {
        throw new IllegalStateException("the predictor failed: " + failure.getMessage(), failure);
      }
    };
  }

  private static NDArray inTypeOf(Block block, NDArray inputs) {
    return block.getParameters().values().stream()
        .limit(1)
        .map(weights -> weights.getArray().getDataType())
        .filter(type -> type.isFloating() && inputs.getDataType().isFloating())
        .map(type -> inputs.toType(type, false))
        .findAny()
        .orElse(inputs);
  }
}
