package dev.caucus.demo.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.index.NDIndex;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.pooling.Pool;
import dev.caucus.demo.nn.model.ResNet50;
import dev.caucus.embed.Precision;
import dev.caucus.embed.internal.torch.TensorOps;
import java.util.Iterator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The fast forms of the layers, against their textbook forms. */
class LayersTest {
  private final Parameters parameters = new Parameters(Precision.FLOAT32, 3);

  @AfterEach
  void free() {
    parameters.close();
  }

  @Test
  void poolingByAMatrixIsAveragePooling() {
    NDArray x = random(2, 3, 8, 8);
    assertClose(
        Layers.averagePool(parameters, 8).apply(x, false),
        Pool.avgPool2d(x, square(2), square(2), square(0), false, true));
  }

  @Test
  void aProjectionIsAStridedConvolution() {
    NDArray x = random(2, 16, 8, 8);
    NDArray projected = Layers.projection(parameters, 16, 32).apply(x, false);
    assertClose(projected, convolve(x, parameters.stateByKind().get(0).reshape(32, 1, 1, 16), 2));
  }

  @Test
  void instanceNormStandardisesEachChannelOfEachImage() {
    NDArray x = random(2, 3, 4, 4);
    NDArray scale = random(3);
    NDArray shift = random(3);
    NDArray rows = x.reshape(2, 3, 16);
    NDArray centred = rows.sub(rows.mean(new int[] {2}, true));
    NDArray standard = centred.div(centred.square().mean(new int[] {2}, true).add(1e-5).sqrt());
    assertClose(
        TorchOps.instanceNorm(x, scale, shift),
        standard.mul(scale.reshape(3, 1)).add(shift.reshape(3, 1)));
  }

  @Test
  void attentionWeighsValuesByScaledProducts() {
    NDArray query = random(2, 2, 5, 4);
    NDArray key = random(2, 2, 5, 4);
    NDArray value = random(2, 2, 5, 4);
    assertClose(
        TensorOps.attention(query, key, value),
        query.matMul(key.swapAxes(2, 3)).div(2).softmax(3).matMul(value));
  }

  @Test
  void resNet50OnRowsOfPixelsIsThePlainResNet50() {
    Layer body = ResNet50.build(parameters, 3, 10).backbone();
    Iterator<NDArray> next =
        parameters.stateByKind().stream().map(NDArray::stopGradient).iterator();
    NDArray images = random(6, 3, 32, 32);

    NDArray x = Activation.relu(normed(images, next, 7, 2));
    x = Pool.maxPool2d(x, square(3), square(2), square(1), false);
    int[] blocks = {3, 4, 6, 3};
    for (int stage = 0; stage < blocks.length; stage++) {
      for (int block = 0; block < blocks[stage]; block++) {
        int stride = stage > 0 && block == 0 ? 2 : 1;
        NDArray y = Activation.relu(normed(x, next, 1, 1));
        y = normed(Activation.relu(normed(y, next, 3, stride)), next, 1, 1);
        x = Activation.relu(y.add(block == 0 ? normed(x, next, 1, stride) : x));
      }
    }
    assertThat(x.getShape()).isEqualTo(new Shape(6, ResNet50.FEATURES, 1, 1));
    assertClose(body.apply(images, true), x);
  }

  @Test
  void resNet50LeavesNoArrayWithItsParameters() {
    Layer body = ResNet50.build(parameters, 3, 10).backbone();
    int before = parameters.manager().getManagedArrays().size();
    try (NDManager scope = parameters.manager().newSubManager()) {
      body.apply(scope.ones(new Shape(2, 3, 32, 32)), false);
    }
    assertThat(parameters.manager().getManagedArrays().size()).isEqualTo(before);
  }

  /** A full convolution, with noise in any tap that the fast form leaves out, and batch norm. */
  private NDArray normed(NDArray x, Iterator<NDArray> next, int kernel, int stride) {
    NDArray stored = next.next();
    long outputs = stored.size(0);
    long taps = Math.round(Math.sqrt((double) stored.size() / outputs / x.size(1)));
    NDArray filters = stored.reshape(outputs, taps, taps, x.size(1));
    if (taps < kernel) {
      NDArray full = random(outputs, kernel, kernel, x.size(1));
      full.set(new NDIndex(":, 1:{}, 1:{}", 1 + taps, 1 + taps), filters);
      filters = full;
    }
    NDArray y = convolve(x, filters, stride);
    NDArray centred = y.sub(channelMean(y));
    return centred
        .div(channelMean(centred.square()).add(1e-5).sqrt())
        .mul(next.next().reshape(-1, 1, 1))
        .add(next.next().reshape(-1, 1, 1));
  }

  /** Takes channels-last filters. A 1x1 filter becomes a 3x3 one with a ring of zeros. */
  private NDArray convolve(NDArray x, NDArray filters, int stride) {
    if (filters.size(1) == 1) {
      NDArray ringed = parameters.manager().zeros(new Shape(filters.size(0), 3, 3, x.size(1)));
      ringed.set(new NDIndex(":, 1:2, 1:2"), filters);
      filters = ringed;
    }
    Shape padding = square(filters.size(1) / 2);
    return Conv2d.conv2d(x, filters.transpose(0, 3, 1, 2), null, square(stride), padding).head();
  }

  private static Shape square(long side) {
    return new Shape(side, side);
  }

  private static NDArray channelMean(NDArray x) {
    return x.sum(new int[] {0, 2, 3}, true).div(x.size() / x.size(1));
  }

  private NDArray random(long... shape) {
    return parameters.manager().randomNormal(new Shape(shape));
  }

  private static void assertClose(NDArray actual, NDArray expected) {
    assertThat(actual.toFloatArray()).containsExactly(expected.toFloatArray(), within(2e-3f));
  }
}
