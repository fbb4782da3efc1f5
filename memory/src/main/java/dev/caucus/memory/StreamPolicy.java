package dev.caucus.memory;

import dev.caucus.memory.internal.plan.StreamSettings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How an {@link ExemplarStream} decides what to keep. Immutable. */
public final class StreamPolicy<T> {
  private static final int LARGEST_DEFAULT_WINDOW = 4096;
  private static final int SMALLEST_USEFUL_WINDOW = 64;

  private final @Nullable Embedder<T> embedder;
  private final boolean balanced;
  // 0 for the default, which follows from the budget.
  private final int window;

  private StreamPolicy(@Nullable Embedder<T> embedder, boolean balanced, int window) {
    this.embedder = embedder;
    this.balanced = balanced;
    this.window = window;
  }

  /**
   * Keeps the classes balanced and favours no time, as {@link #balancedReservoir()} does, but lets
   * the robust order choose among each window's samples. So few wrong labels enter, and an exemplar
   * that no classmate approves of gives way to a sample that has such support. It embeds up to five
   * values for each sample of a full window, and the exemplars of a class whose offset it renews.
   */
  public static <T> StreamPolicy<T> elected(Embedder<T> embedder) {
    return new StreamPolicy<>(Objects.requireNonNull(embedder, "embedder"), true, 0);
  }

  /**
   * Gives all classes the same number of seats, as far as they can fill them, and each a uniform
   * draw of its samples (Chrysakis and Moens, 2020). It never embeds.
   */
  public static <T> StreamPolicy<T> balancedReservoir() {
    return new StreamPolicy<>(null, true, 0);
  }

  /** Keeps a uniform draw of all samples, so classes get seats by their size. It never embeds. */
  public static <T> StreamPolicy<T> reservoir() {
    return new StreamPolicy<>(null, false, 0);
  }

  /**
   * The same policy with a window of so many samples. By default it is an eighth of the budget, or
   * a quarter of a small one, and at most 4,096.
   */
  public StreamPolicy<T> withWindow(int samples) {
    if (samples < 1) {
      throw new IllegalArgumentException("a window must hold at least 1 sample, not " + samples);
    }
    return new StreamPolicy<>(embedder, balanced, samples);
  }

  StreamSettings<T> settingsFor(Budget budget) {
    if (budget.perClass()) {
      throw new IllegalStateException(
          "a stream does not know its classes in advance, so give the memory a"
              + " capacity, not perClass");
    }
    int seats = budget.seats();
    int usual = Math.max(seats / 8, Math.min(seats / 4, SMALLEST_USEFUL_WINDOW));
    int size = window > 0 ? window : Math.max(1, Math.min(usual, LARGEST_DEFAULT_WINDOW));
    if (embedder != null && size >= seats) {
      throw new IllegalArgumentException(
          ("the window of %s counts against the capacity of %s, and leaves no room for"
                  + " exemplars; use a smaller window or a larger capacity")
              .formatted(size, seats));
    }
    return new StreamSettings<>(embedder, balanced, size);
  }
}
