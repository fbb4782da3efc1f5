package dev.caucus.app.command.icarl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.Torch;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference is PyTorch's own convolution and pooling. */
class WinogradTest {
  private static final int INPUTS = 16;
  private static final int OUTPUTS = 32;

  private record Pass(float[] output, float[] inputGradient, float[] filterGradient) {}

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void givesTheValuesAndGradientsOfADirectConvolution(int side) {
    assertSame(
        pass(side, layers -> onRows(layers, side, Layer.identity(), side)),
        pass(side, layers -> layers.convolution(INPUTS, OUTPUTS, 3, 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void poolsEachImageAndChannelOnItsOwn(int side) {
    assertSame(
        pass(side, layers -> onRows(layers, side, PixelRows.maxPool(side), side / 2)),
        pass(
            side,
            layers -> Layer.chain(layers.convolution(INPUTS, OUTPUTS, 3, 1), Layers.MAX_POOL)));
  }

  private static Layer onRows(Layers layers, int side, Layer then, int lastSide) {
    return Layer.chain(
        layers.toPixelRows(),
        layers.winograd(side, INPUTS, OUTPUTS),
        then,
        PixelRows.toMaps(lastSide));
  }

  private static Pass pass(int side, Function<Layers, Layer> network) {
    try (NDManager manager = Torch.newManager()) {
      Layers layers = new Layers(manager, Precision.FLOAT32, 1);
      Layer layer = network.apply(layers);
      Torch.seed(1);
      NDArray input = manager.randomNormal(new Shape(3, INPUTS, side, side));
      input.setRequiresGradient(true);
      try (GradientCollector collector = Torch.engine().newGradientCollector()) {
        NDArray output = layer.apply(input, true);
        collector.backward(output.mul(manager.randomNormal(output.getShape())).sum());
        return new Pass(
            output.toFloatArray(),
            input.getGradient().toFloatArray(),
            layers.trained().get(0).getGradient().toFloatArray());
      }
    }
  }

  private static void assertSame(Pass actual, Pass expected) {
    assertThat(actual.output()).containsExactly(expected.output(), within(1e-4f));
    assertThat(actual.inputGradient()).containsExactly(expected.inputGradient(), within(1e-4f));
    assertThat(actual.filterGradient()).containsExactly(expected.filterGradient(), within(1e-3f));
  }
}
