package dev.caucus.core.internal;

import dev.caucus.core.ProgressListener;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on the calling thread and a few more. No thread outlives a call, so there is
 * no pool for users to shut down, and an interrupt of the caller reaches every task.
 */
public record Workers(int threads, ProgressListener listener) {
  public static Workers onAllCores() {
    return silent(Runtime.getRuntime().availableProcessors());
  }

  /** Threads that report no progress. */
  public static Workers silent(int threads) {
    return new Workers(threads, (stage, done, total) -> {});
  }

  /** Throws if the current thread is interrupted, and leaves its interrupt flag set. */
  public static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the election was interrupted");
    }
  }

  /** Returns a thread-safe counter of finished work, which reports to the listener. */
  public LongConsumer stage(String name, long total) {
    long[] done = {0};
    return amount -> {
      synchronized (listener) {
        done[0] += amount;
        listener.onProgress(name, done[0], total);
      }
    };
  }

  public void forEach(int tasks, IntConsumer task) {
    forEachWithState(tasks, () -> task);
  }

  /** Each thread asks once for a worker, which may hold scratch space, and feeds it tasks. */
  public void forEachWithState(int tasks, Supplier<IntConsumer> newWorker) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          try {
            IntConsumer worker = newWorker.get();
            for (int task; failure.get() == null && (task = next.getAndIncrement()) < tasks; ) {
              checkCancelled();
              worker.accept(task);
            }
          } catch (Throwable e) {
            // Kotlin and Scala throw checked exceptions without declaring them.
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> others = new ArrayList<>();
    try {
      for (int i = 1; i < Math.min(threads, tasks); i++) {
        Thread thread = new Thread(drain, "caucus-worker-" + i);
        thread.setDaemon(true);
        thread.start();
        others.add(thread);
      }
    } catch (OutOfMemoryError noMoreThreads) {
      failure.compareAndSet(null, noMoreThreads);
    }
    drain.run();
    if (failure.get() != null) {
      others.forEach(Thread::interrupt);
    }
    join(others);
    Throwable thrown = failure.get();
    if (thrown != null) {
      Workers.<RuntimeException>rethrow(thrown);
    }
    checkCancelled();
  }

  /** The caller gets what the task threw, as if the task had run on the caller's thread. */
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> void rethrow(Throwable thrown) throws E {
    throw (E) thrown;
  }

  /** Waits for threads to end. An interrupt is passed on to them, and kept. */
  public static void join(List<Thread> others) {
    boolean interrupted = false;
    for (Thread thread : others) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          others.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
