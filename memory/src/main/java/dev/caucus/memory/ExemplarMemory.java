package dev.caucus.memory;

import dev.caucus.memory.internal.disk.DiskSettings;
import dev.caucus.memory.internal.plan.ChangeRequest;
import dev.caucus.memory.internal.plan.MemorySettings;
import dev.caucus.memory.internal.plan.Planner;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.ClassNames;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Store;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The samples that a class-incremental learner keeps of its old classes. Each class elects its own,
 * in an order whose every prefix is a good summary.
 *
 * <pre>{@code
 * try (ExemplarMemory<byte[]> memory =
 *     ExemplarMemory.builder(Codec.bytes())
 *         .capacity(2000)
 *         .selector(Selectors.robustPhragmen())
 *         .open(folder)) {
 *   for (List<Sample<byte[]>> task : tasks) {
 *     train(model, task, memory);
 *     memory.add(task, model::embed);
 *   }
 *   int label = memory.nearestMean(model::embed).classify(features);
 * }
 * }</pre>
 *
 * <p>Every change is one atomic commit, which is on disk when the call returns. If the call throws,
 * the old state stands. Changes from several threads take turns, and readers never wait for them.
 */
public final class ExemplarMemory<T> extends MemoryView<T> {
  private final Store store;
  private final ClassNames names;
  private final ReentrantLock writing = new ReentrantLock();
  private @Nullable ExemplarStream<T> stream;
  private boolean closed;

  ExemplarMemory(MemorySettings<T> settings, DiskSettings disk, Store store, PinnedCommit pinned) {
    super(settings, disk, pinned);
    this.store = store;
    names = new ClassNames(pinned.catalog().classNames());
  }

  /** Starts to describe a memory of this codec's values. */
  public static <T> MemoryBuilder<T> builder(Codec<T> codec) {
    return new MemoryBuilder<>(codec);
  }

  /**
   * Returns the label of the class with this name. New names get the labels 0, 1, 2 and so on, and
   * the next commit stores them, be it a change's or a stream's. A name keeps its label for good,
   * even if its class is removed. Names are compared and stored in their {@linkplain
   * dev.caucus.core.LabelEncoding#normalize normal form}.
   *
   * @throws IllegalArgumentException if the name is empty
   * @throws IllegalStateException if the name is new, and the memory has a class without a name
   */
  public int labelOf(String className) {
    return names.labelOf(className, catalog().classes().all());
  }

  /** Elects the samples' classes and shrinks the others, as {@link Change#add} describes. */
  public Commit add(List<Sample<T>> samples, Embedder<T> embedder) {
    return change().add(samples).commit(embedder);
  }

  /** The same, with metadata in the same commit, such as the step of a model checkpoint. */
  public Commit add(List<Sample<T>> samples, Embedder<T> embedder, Map<String, String> metadata) {
    return change().add(samples).metadata(metadata).commit(embedder);
  }

  /** Starts a change that can add, remove, resize and rebuild, all in one commit. */
  public Change<T> change() {
    return new Change<>(this);
  }

  /** Opens a stream with {@link StreamPolicy#elected}. */
  public ExemplarStream<T> stream(Embedder<T> embedder) {
    return stream(StreamPolicy.elected(embedder));
  }

  /**
   * Opens a stream, for samples that come a few at a time. It goes on from whatever the memory
   * holds.
   *
   * @throws IllegalStateException if another one is open, or the budget is for each class
   */
  public ExemplarStream<T> stream(StreamPolicy<T> policy) {
    return getInTurn(
        () -> {
          requireNoStream();
          ExemplarStream<T> opened = new ExemplarStream<>(this, policy.settingsFor(budget()));
          stream = opened;
          return opened;
        });
  }

  /**
   * Waits for a commit that is under way, closes an open stream, and frees the folder for the next
   * writer.
   */
  @Override
  public void close() {
    inTurn(
        () -> {
          if (closed) {
            return;
          }
          closed = true;
          try {
            if (stream != null) {
              stream.closeInTurn();
            }
          } finally {
            super.close();
            store.close();
          }
        });
  }

  Commit commit(ChangeRequest<T> request, @Nullable Embedder<T> embedder) {
    return getInTurn(
        () -> {
          requireNoStream();
          Commit summary = read(pinned -> apply(pinned, request, embedder));
          tidy();
          return summary;
        });
  }

  private Commit apply(
      PinnedCommit pinned, ChangeRequest<T> request, @Nullable Embedder<T> embedder) {
    try (PinnedCommit replaced = pinned.overlaid(pinned.catalog(), request.replacements())) {
      Planner.PlannedCommit plan = new Planner<>(replaced, settings(), request, embedder).plan();
      store(plan.next());
      return plan.summary();
    }
  }

  <R> R getInTurn(Supplier<R> action) {
    lock();
    try {
      return action.get();
    } finally {
      writing.unlock();
    }
  }

  /** Runs an action as the only writer. The next three methods need that. */
  void inTurn(Runnable action) {
    lock();
    try {
      action.run();
    } finally {
      writing.unlock();
    }
  }

  void store(NextCommit next) {
    Catalog catalog = names.addTo(next.catalog()).writtenBy(settings().codec().name());
    moveTo(store.commit(next.withCatalog(catalog)));
  }

  void tidy() {
    store.tidy();
  }

  void streamHasClosed() {
    stream = null;
  }

  private void requireNoStream() {
    if (stream != null) {
      throw new IllegalStateException("a stream is open on this memory; close it first");
    }
  }

  private void lock() {
    if (writing.isHeldByCurrentThread()) {
      throw new IllegalStateException(
          "the memory cannot be changed or closed during its own commit");
    }
    writing.lock();
  }
}
