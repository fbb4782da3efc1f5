package dev.caucus.memory;

import dev.caucus.memory.internal.plan.StreamSettings;
import dev.caucus.memory.internal.plan.StreamWindow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a memory a few samples at a time, for online learning.
 *
 * <pre>{@code
 * try (ExemplarStream<byte[]> stream = memory.stream(model::embed)) {
 *   for (List<Sample<byte[]>> batch : source) {
 *     train(model, batch, stream.sample(32, random));
 *     stream.offer(batch);
 *   }
 * }
 * }</pre>
 *
 * <p>Offered samples wait in a window on the heap, from which they can be replayed at once, and
 * which counts against the budget. When it is full, one commit stores those that the {@link
 * StreamPolicy} admits. A crash loses at most the open window, and {@link #position()} tells where
 * to go on.
 *
 * <p>Any thread may sample, and never waits for a commit. Threads that offer take turns. While a
 * stream is open, the memory takes no other change, and its own reading methods show the last
 * commit.
 */
public final class ExemplarStream<T> implements AutoCloseable {
  private final ExemplarMemory<T> memory;
  private final MemoryView<T> view;
  private StreamWindow<T> window;
  private Supplier<Map<String, String>> metadata = Map::of;
  private Consumer<List<Admission>> listener = admitted -> {};
  // The embedder's failures wait for the end of a call, so that they cost no other sample.
  private final List<StreamWindow.Unusable> unusable = new ArrayList<>();
  private final Set<Long> namedExemplars = new HashSet<>();
  private @Nullable RuntimeException thrown;
  private volatile long position;
  private boolean closed;

  ExemplarStream(ExemplarMemory<T> memory, StreamSettings<T> settings) {
    this.memory = memory;
    position = StreamWindow.positionIn(memory.catalog());
    window = StreamWindow.first(memory.pin(), memory.settings(), settings);
    view = memory.snapshot();
  }

  /**
   * Offers samples, in their order, and commits whenever the window is full. They are encoded
   * during the call, so their arrays may be reused afterwards. One whose label and bytes are held
   * already is counted, and takes no second seat.
   *
   * <p>If the embedder fails on a batch, its values are tried again in smaller ones. The call then
   * finishes its work, and only afterwards throws what the embedder threw, or names the values that
   * kept failing. After any other failure, the last commit stands and the window keeps what it has
   * taken, as {@link #position()} shows. A commit that failed is tried again by the next call.
   *
   * @throws UnusableSamplesException if the embedder failed on some values
   * @throws IllegalArgumentException if it failed on all samples and exemplars
   * @throws StorageException if an exemplar is damaged or the commit cannot be written
   */
  public void offer(List<Sample<T>> samples) {
    inTurn(
        () -> {
          commitIfDue();
          window.expect(samples.size());
          for (Iterator<Sample<T>> rest = samples.iterator(); rest.hasNext(); commitIfDue()) {
            take(rest, window.room());
          }
        });
  }

  /** As {@link MemoryView#sample}, from the exemplars and the window together. */
  public List<Sample<T>> sample(int count, RandomGenerator random) {
    return view.sample(count, random);
  }

  /** As {@link MemoryView#sampleBalanced}, from the exemplars and the window together. */
  public List<Sample<T>> sampleBalanced(int count, RandomGenerator random) {
    return view.sampleBalanced(count, random);
  }

  /**
   * As {@link MemoryView#sampler}, for the exemplars and the window together. A sample keeps its id
   * when it is admitted. An id that a crash has lost with its window may be given again.
   */
  public ExemplarSampler<T> sampler() {
    return view.sampler();
  }

  /**
   * As {@link Change#replace}, for an exemplar or a sample in the window. The new value is drawn at
   * once, and stored by the next commit. That comes early if such values take more than 256 MiB or
   * an eighth of the heap.
   *
   * @return false if nothing has the id, as when an offer has displaced it since it was drawn
   */
  public boolean replace(long id, T value) {
    return edit(() -> window.replace(id, value));
  }

  /**
   * Removes an exemplar, or a sample in the window. It is no longer drawn from now on, and its
   * bytes leave the files with the next commit.
   *
   * @return false if nothing has the id
   */
  public boolean remove(long id) {
    return edit(() -> window.remove(id));
  }

  /**
   * How many samples streams have offered to this memory in all. Each commit stores it in the
   * metadata, as {@code caucus.stream.position}, so after a crash it is the place to go on from.
   */
  public long position() {
    return position;
  }

  /**
   * Sets what is called before each commit, on the thread that offers, and gives metadata for that
   * commit. This is the place to save a model's checkpoint, and to name it.
   */
  public void beforeCommit(Supplier<Map<String, String>> metadata) {
    Objects.requireNonNull(metadata, "metadata");
    inTurn(() -> this.metadata = metadata);
  }

  /**
   * Sets what is called after each commit, on the thread that offers, with the samples that it has
   * stored. The other samples before {@link #position()} were turned away. It must not change the
   * stream.
   */
  public void afterCommit(Consumer<List<Admission>> listener) {
    Objects.requireNonNull(listener, "listener");
    inTurn(() -> this.listener = listener);
  }

  /** Closes the window early and commits, if anything has happened since the last commit. */
  public void flush() {
    inTurn(this::commitIfOpen);
  }

  /**
   * Commits as {@link #flush()} does, even on a thread that has been interrupted. The memory is
   * free for other changes even if that fails.
   */
  @Override
  public void close() {
    memory.inTurn(this::closeInTurn);
  }

  void closeInTurn() {
    if (closed) {
      return;
    }
    closed = true;
    // An interrupt is the usual reason to close, and no later call could save the window.
    boolean interrupted = Thread.interrupted();
    try {
      commitIfOpen();
      reportFailures();
    } finally {
      view.close();
      window.close();
      memory.streamHasClosed();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void inTurn(Runnable action) {
    edit(
        () -> {
          action.run();
          return false;
        });
  }

  /** Takes an action that tells whether it has changed what can be drawn. */
  private boolean edit(BooleanSupplier action) {
    return memory.getInTurn(
        () -> {
          if (closed) {
            throw new IllegalStateException("the stream is closed");
          }
          boolean changed = action.getAsBoolean();
          if (changed) {
            view.moveTo(window.view());
            commitIfDue();
          }
          reportFailures();
          return changed;
        });
  }

  private void take(Iterator<Sample<T>> samples, int most) {
    try {
      for (int i = 0; i < most && samples.hasNext(); i++) {
        window.offer(samples.next());
      }
    } finally {
      position = window.position();
      view.moveTo(window.view());
    }
  }

  private void commitIfDue() {
    if (window.isDue()) {
      commit();
    }
  }

  private void commitIfOpen() {
    if (!window.isEmpty()) {
      commit();
    }
  }

  private void commit() {
    StreamWindow.Closing closing = window.plan(Map.copyOf(metadata.get()));
    memory.store(closing.next());
    StreamWindow<T> done = window;
    window = done.next(memory.pin());
    view.moveTo(memory.pin());
    done.close();
    memory.tidy();
    closing.unusable().stream()
        .filter(value -> value.position().isPresent() || namedExemplars.add(value.id()))
        .forEach(unusable::add);
    if (thrown == null && (closing.unusable().isEmpty() || !unusable.isEmpty())) {
      thrown = closing.thrown();
    }
    listener.accept(closing.admitted());
  }

  private void reportFailures() {
    RuntimeException failure =
        unusable.isEmpty() ? thrown : new UnusableSamplesException(unusable, thrown);
    unusable.clear();
    thrown = null;
    if (failure != null) {
      throw failure;
    }
  }
}
