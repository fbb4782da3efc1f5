package dev.caucus.memory;

import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Sampler;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClasses;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws exemplars with their ids.
 *
 * <pre>{@code
 * ExemplarBatch<byte[]> replay = memory.sampler().ofClasses(3, 7).balanced().draw(32, random);
 * }</pre>
 *
 * <p>A sampler is immutable, and any thread may use it. Each draw sees what its memory, view or
 * stream holds at that moment, so one sampler can serve a whole run.
 */
public final class ExemplarSampler<T> {
  private final MemoryView<T> source;
  // Null for all classes.
  private final int @Nullable [] labels;
  private final boolean balanced;

  ExemplarSampler(MemoryView<T> source, int @Nullable [] labels, boolean balanced) {
    this.source = source;
    this.labels = labels;
    this.balanced = balanced;
  }

  /**
   * The same sampler for exactly these classes. One without exemplars gives none, so no labels give
   * empty batches.
   */
  public ExemplarSampler<T> ofClasses(int... labels) {
    return new ExemplarSampler<>(
        source, IntStream.of(labels).distinct().sorted().toArray(), balanced);
  }

  /** The same sampler, which spreads its draws as {@link MemoryView#sampleBalanced} does. */
  public ExemplarSampler<T> balanced() {
    return new ExemplarSampler<>(source, labels, true);
  }

  /** Draws {@code count} different exemplars, or all if there are fewer. */
  public ExemplarBatch<T> draw(int count, RandomGenerator random) {
    if (count < 0) {
      throw new IllegalArgumentException("cannot draw " + count + " exemplars");
    }
    return source.read(
        pinned -> {
          Sampler sampler = samplerOf(pinned);
          return decode(pinned, sampler.take(count, orderOf(sampler, random)));
        });
  }

  /**
   * Goes through all exemplars in shuffled batches, of which only the last may be smaller. Each
   * iteration shuffles anew. It draws a batch from the generator, and reads its values, when it is
   * asked for it. So the memory may change meanwhile: a replaced exemplar comes with its new value,
   * one that has left is skipped, and a new one waits for the next iteration.
   */
  public Iterable<ExemplarBatch<T>> batches(int size, RandomGenerator random) {
    if (size < 1) {
      throw new IllegalArgumentException("the batch size must be at least 1, but is " + size);
    }
    Objects.requireNonNull(random, "random");
    return () -> {
      Sampler sampler = source.read(this::samplerOf);
      Iterator<Seat> order =
          Stream.generate(orderOf(sampler, random)).limit(sampler.size()).iterator();
      return Stream.generate(() -> source.read(pinned -> nextBatch(pinned, order, size)))
          .takeWhile(batch -> !batch.isEmpty())
          .iterator();
    };
  }

  private ExemplarBatch<T> nextBatch(PinnedCommit pinned, Iterator<Seat> order, int size) {
    List<Seat> seats = new ArrayList<>();
    while (seats.size() < size && order.hasNext()) {
      pinned.find(order.next().id()).ifPresent(seats::add);
    }
    return decode(pinned, seats);
  }

  private Sampler samplerOf(PinnedCommit pinned) {
    StoredClasses classes = pinned.catalog().classes();
    return labels == null ? classes.sampler() : Sampler.of(classes.among(IntStream.of(labels)));
  }

  private Supplier<Seat> orderOf(Sampler sampler, RandomGenerator random) {
    return balanced ? sampler.balanced(random) : sampler.uniform(random);
  }

  private ExemplarBatch<T> decode(PinnedCommit pinned, List<Seat> seats) {
    long[] ids = new long[seats.size()];
    List<Sample<T>> samples = new ArrayList<>(ids.length);
    for (Seat seat : seats) {
      ids[samples.size()] = seat.id();
      samples.add(new Sample<>(seat.label(), source.decode(pinned, seat)));
    }
    return new ExemplarBatch<>(ids, samples);
  }
}
