package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each commit replaces all classes by two new ones, so that any mixture shows in a batch. */
@Timeout(120)
class ConcurrencyTest {
  private static final int COMMITS = 25;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  @TempDir Path folder;

  @AfterEach
  void stop() {
    threads.shutdownNow();
  }

  @ParameterizedTest
  @EnumSource
  void readersSeeWholeCommitsUntilTheMemoryCloses(Place place) throws Exception {
    var memory = place.open(Toy.builder().capacity(20).segmentBytes(4096), folder);
    replaceAll(memory, 0);
    CountDownLatch reading = new CountDownLatch(3);
    List<Future<String>> readers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      readers.add(threads.submit(() -> readUntilClosed(memory, reading)));
    }
    reading.await();

    for (int round = 1; round < COMMITS; round++) {
      replaceAll(memory, round);
    }
    memory.close();

    for (Future<String> reader : readers) {
      assertThat(reader.get()).isEqualTo("the memory is closed");
    }
  }

  @Test
  void aReadOnlyViewOpensBesideABusyWriter() throws Exception {
    try (var memory =
        Toy.builder().capacity(20).segmentBytes(4096).manifestBytes(200).open(folder)) {
      replaceAll(memory, 0);
      AtomicBoolean done = new AtomicBoolean();
      Future<?> reader =
          threads.submit(
              () -> {
                do {
                  try (var view = Toy.builder().openReadOnly(folder)) {
                    assertOneCommit(view);
                    assertThat(view.verify()).matches(Integrity::isWhole);
                  }
                } while (!done.get());
              });
      for (int round = 1; round < COMMITS; round++) {
        replaceAll(memory, round);
      }
      done.set(true);
      reader.get();
    }
  }

  private static String readUntilClosed(MemoryView<float[]> memory, CountDownLatch reading) {
    reading.countDown();
    try {
      while (true) {
        assertOneCommit(memory);
      }
    } catch (IllegalStateException closed) {
      return closed.getMessage();
    }
  }

  private static void assertOneCommit(MemoryView<float[]> memory) {
    List<Sample<float[]>> all = memory.sample(100, new Random(1));
    assertThat(all).hasSize(20);
    assertThat(all.stream().map(sample -> sample.label() / 2).distinct()).hasSize(1);
  }

  private static void replaceAll(ExemplarMemory<float[]> memory, int round) {
    var change = memory.change().add(Toy.padded(round, 15, 100, 2 * round, 2 * round + 1));
    for (int label : memory.classes()) {
      change.removeClass(label);
    }
    change.commit(Toy.EMBEDDER);
  }
}
