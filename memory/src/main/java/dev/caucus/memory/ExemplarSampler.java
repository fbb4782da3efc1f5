package dev.caucus.memory;

import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Sampler;
import dev.caucus.memory.internal.state.Sampler.Pick;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
    MemoryView.checkCount(count);
    return source.read(pinned -> decode(pinned, pick(pinned, count, random)));
  }

  /**
   * Goes through all exemplars in shuffled batches, of which only the last may be smaller. Each
   * iteration shuffles anew. It holds the ids, and reads a batch's values when it is asked for
   * them. So the memory may change meanwhile: a replaced exemplar comes with its new value, one
   * that has left is skipped, and a new one waits for the next iteration.
   */
  public Iterable<ExemplarBatch<T>> batches(int size, RandomGenerator random) {
    if (size < 1) {
      throw new IllegalArgumentException("the batch size must be at least 1, but is " + size);
    }
    Objects.requireNonNull(random, "random");
    return () -> {
      List<Pick> order = source.read(pinned -> pick(pinned, Integer.MAX_VALUE, random));
      PrimitiveIterator.OfLong ids = LongStream.of(idsOf(order)).iterator();
      return Stream.generate(() -> source.read(pinned -> nextBatch(pinned, ids, size)))
          .takeWhile(batch -> !batch.isEmpty())
          .iterator();
    };
  }

  private ExemplarBatch<T> nextBatch(PinnedCommit pinned, PrimitiveIterator.OfLong ids, int size) {
    List<Pick> picks = new ArrayList<>();
    while (picks.size() < size && ids.hasNext()) {
      pinned.find(ids.nextLong()).ifPresent(picks::add);
    }
    return decode(pinned, picks);
  }

  private List<Pick> pick(PinnedCommit pinned, int count, RandomGenerator random) {
    Map<Integer, StoredClass> classes = pinned.catalog().classes();
    Sampler sampler =
        labels == null
            ? pinned.sampler()
            : new Sampler(
                IntStream.of(labels).filter(classes::containsKey).mapToObj(classes::get).toList());
    return balanced ? sampler.balanced(count, random) : sampler.uniform(count, random);
  }

  private ExemplarBatch<T> decode(PinnedCommit pinned, List<Pick> picks) {
    return new ExemplarBatch<>(idsOf(picks), source.decode(pinned, picks));
  }

  private static long[] idsOf(List<Pick> picks) {
    return picks.stream().mapToLong(pick -> pick.seat().id()).toArray();
  }
}
