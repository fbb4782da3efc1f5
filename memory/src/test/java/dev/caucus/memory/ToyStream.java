package dev.caucus.memory;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;

/** The three policies, and a source whose every value ends in its position. */
enum ToyStream {
  ELECTED,
  BALANCED,
  RESERVOIR;

  StreamPolicy<float[]> policy() {
    return switch (this) {
      case ELECTED -> StreamPolicy.elected(Toy.EMBEDDER);
      case BALANCED -> StreamPolicy.balancedReservoir();
      case RESERVOIR -> StreamPolicy.reservoir();
    };
  }

  /** A sample near its class's centre, which depends on nothing but its arguments. */
  static Sample<float[]> sample(long seed, long position, int label) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + position).split();
    float[] value = new float[Toy.DIMENSION + 1];
    for (int k = 0; k < Toy.DIMENSION; k++) {
      value[k] = (float) (random.nextGaussian() + 6 * ((label >> k & 1) - 0.5));
    }
    value[Toy.DIMENSION] = position;
    return new Sample<>(label, value);
  }

  static int positionOf(Sample<float[]> sample) {
    return (int) sample.value()[Toy.DIMENSION];
  }

  /** Offers batches of 10, from where the stream stands. */
  static void feed(ExemplarStream<float[]> stream, long seed, long end, IntUnaryOperator labelAt) {
    while (stream.position() < end) {
      stream.offer(
          LongStream.range(stream.position(), Math.min(end, stream.position() + 10))
              .mapToObj(at -> sample(seed, at, labelAt.applyAsInt((int) at)))
              .toList());
    }
  }

  static List<Sample<float[]>> all(MemoryView<float[]> memory) {
    return memory.sample(memory.size(), new Random(1));
  }
}
