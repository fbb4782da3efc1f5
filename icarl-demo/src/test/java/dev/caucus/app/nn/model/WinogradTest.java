package dev.caucus.app.nn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Layers;
import dev.caucus.app.nn.Parameters;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.Torch;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference is PyTorch's own convolution and pooling. */
class WinogradTest {
  private static final int INPUTS = 16;
  private static final int OUTPUTS = 32;

  private record Pass(float[] output, float[] inputGradient, float[] filterGradient) {}

  @AutoClose private final Parameters parameters = new Parameters(Precision.FLOAT32, 1);

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void givesTheValuesAndGradientsOfADirectConvolution(int side) {
    assertSame(
        pass(side, filters -> onRows(filters, side, Layer.identity(), side)),
        pass(side, filters -> direct(filters)));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void poolsEachImageAndChannelOnItsOwn(int side) {
    assertSame(
        pass(side, filters -> onRows(filters, side, PixelRows.maxPool(side), side / 2)),
        pass(side, filters -> Layer.chain(direct(filters), Layers.maxPool(2, 2))));
  }

  private static Layer onRows(NDArray filters, int side, Layer then, int lastSide) {
    return Layer.chain(
        (maps, training) -> PixelRows.of(maps),
        new Winograd(side, filters),
        then,
        PixelRows.toMaps(lastSide));
  }

  private Layer direct(NDArray filters) {
    return Layers.channelsLastConvolution(parameters, filters, 1);
  }

  private Pass pass(int side, Function<NDArray, Layer> network) {
    Torch.seed(1);
    NDManager manager = parameters.manager();
    NDArray filters = parameters.uniform(9 * INPUTS, OUTPUTS, 3, 3, INPUTS);
    NDArray input = parameters.normal(1, 3, INPUTS, side, side);
    try (GradientCollector collector = Torch.engine().newGradientCollector()) {
      NDArray output = network.apply(filters).apply(input, true);
      collector.backward(output.mul(manager.randomNormal(output.getShape())).sum());
      return new Pass(
          output.toFloatArray(),
          input.getGradient().toFloatArray(),
          filters.getGradient().toFloatArray());
    }
  }

  private static void assertSame(Pass actual, Pass expected) {
    assertThat(actual.output()).containsExactly(expected.output(), within(1e-4f));
    assertThat(actual.inputGradient()).containsExactly(expected.inputGradient(), within(1e-4f));
    assertThat(actual.filterGradient()).containsExactly(expected.filterGradient(), within(1e-3f));
  }
}
