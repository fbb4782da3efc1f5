package dev.caucus.memory;

import dev.caucus.memory.internal.plan.StreamSettings;
import dev.caucus.memory.internal.plan.StreamWindow;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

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
  private final StreamSettings<T> settings;
  private final MemoryView<T> view;
  private StreamWindow<T> window;
  private Supplier<Map<String, String>> metadata = Map::of;
  private volatile long position;
  private boolean closed;

  ExemplarStream(ExemplarMemory<T> memory, StreamSettings<T> settings) {
    this.memory = memory;
    this.settings = settings;
    position = StreamWindow.positionIn(memory.catalog());
    window = new StreamWindow<>(memory.pin(), memory.settings(), settings);
    view = memory.snapshot();
  }

  /**
   * Offers samples, in their order, and commits whenever the window is full. They are encoded
   * during the call, so their arrays may be reused afterwards. One whose label and bytes are held
   * already is counted, and takes no second seat.
   *
   * <p>If this throws, the last commit stands and the window keeps what it has taken, as {@link
   * #position()} shows. A commit that failed is tried again by the next call.
   *
   * @throws IllegalArgumentException if the embedder's rows are missing, ragged or not finite
   * @throws StorageException if an exemplar is damaged or the commit cannot be written
   */
  public void offer(List<Sample<T>> samples) {
    inTurn(
        () -> {
          Iterator<Sample<T>> rest = samples.iterator();
          while (true) {
            if (window.room() == 0) {
              commit();
            }
            if (!rest.hasNext()) {
              return;
            }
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
    return memory.getInTurn(
        () -> {
          requireOpen();
          if (!window.replace(id, value)) {
            return false;
          }
          view.moveTo(window.view());
          if (window.room() == 0) {
            commit();
          }
          return true;
        });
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
   * Closes the window early and commits, if anything has been offered or replaced since the last
   * commit.
   */
  public void flush() {
    inTurn(this::commitIfOpen);
  }

  /** Commits as {@link #flush()} does. The memory is free for other changes even if that fails. */
  @Override
  public void close() {
    memory.inTurn(this::closeInTurn);
  }

  void closeInTurn() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      commitIfOpen();
    } finally {
      view.close();
      window.close();
      memory.streamHasClosed();
    }
  }

  private void inTurn(Runnable action) {
    memory.inTurn(
        () -> {
          requireOpen();
          action.run();
        });
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the stream is closed");
    }
  }

  private void take(Iterator<Sample<T>> samples, int most) {
    boolean changed = false;
    try {
      for (int i = 0; i < most && samples.hasNext(); i++) {
        changed |= window.offer(samples.next());
      }
    } finally {
      position = window.position();
      if (changed) {
        view.moveTo(window.view());
      }
    }
  }

  private void commitIfOpen() {
    if (!window.isEmpty()) {
      commit();
    }
  }

  private void commit() {
    memory.store(window.plan(Map.copyOf(metadata.get())));
    StreamWindow<T> done = window;
    window = new StreamWindow<>(memory.pin(), memory.settings(), settings);
    view.moveTo(memory.pin());
    done.close();
    memory.tidy();
  }
}
