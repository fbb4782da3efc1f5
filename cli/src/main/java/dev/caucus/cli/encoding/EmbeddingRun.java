package dev.caucus.cli.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.data.io.FeatureCache.ContentHash;
import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Folders;
import dev.caucus.data.picture.PictureCursor;
import dev.caucus.data.picture.Pictures;
import dev.caucus.data.picture.UnusablePictureException;
import dev.caucus.data.table.Contents;
import dev.caucus.demo.run.RunLog;
import dev.caucus.embed.PictureEncoder;
import dev.caucus.embed.TextEncoder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Embeds a data set, chunk by chunk. Other threads hash and decode the next chunk while the model
 * runs. Each chunk is cached when it is done, so a killed run loses little.
 *
 * @param model the name to show
 * @param cacheFolder null to leave the cache alone
 */
public record EmbeddingRun(String model, @Nullable Path cacheFolder, int threads, RunLog log) {
  /** Enough to fill the batches of most lengths. */
  private static final int TEXTS_IN_A_CHUNK = 2048;

  private static final int PICTURES_IN_A_CHUNK = 16;

  /** What the other threads have made of a row. */
  private sealed interface Prepared<T> {}

  private record Cached<T>(float[] features) implements Prepared<T> {}

  private record Uncached<T>(ContentHash key, T value) implements Prepared<T> {}

  private record LeftOutRow<T>(String warning) implements Prepared<T> {}

  public float[][] ofTexts(TextEncoder encoder, List<String> texts) throws IOException {
    try (CachingEncoder<String> caching = new CachingEncoder<>(encoder, cacheFolder, log)) {
      return run(
          caching, texts.size(), TEXTS_IN_A_CHUNK, row -> () -> prepare(caching, texts.get(row)));
    }
  }

  private static Prepared<String> prepare(CachingEncoder<String> encoder, String text) {
    ContentHash key = ContentHash.of(text.getBytes(UTF_8));
    float[] features = encoder.cached(key);
    return features == null ? new Uncached<>(key, text) : new Cached<>(features);
  }

  /** A picture that cannot be used gets a warning, and null. */
  public float[][] ofPictures(PictureEncoder encoder, Contents.PictureRows pictures)
      throws IOException {
    try (CachingEncoder<BufferedImage> caching = new CachingEncoder<>(encoder, cacheFolder, log);
        PictureCursor cursor = pictures.cursors().get()) {
      return run(
          caching,
          pictures.numbers().length,
          PICTURES_IN_A_CHUNK,
          row -> {
            PictureCursor.PictureFile file = cursor.moveTo(pictures.numbers()[row]);
            return () -> prepare(caching, file, encoder, pictures.placeOf(row));
          });
    }
  }

  private static Prepared<BufferedImage> prepare(
      CachingEncoder<BufferedImage> caching,
      PictureCursor.PictureFile file,
      PictureEncoder encoder,
      String place) {
    try {
      byte[] bytes = file.bytes();
      ContentHash key = ContentHash.of(bytes);
      float[] features = caching.cached(key);
      return features == null
          ? new Uncached<>(key, encoder.resize(Pictures.decode(bytes)))
          : new Cached<>(features);
    } catch (UnusablePictureException unusable) {
      return new LeftOutRow<>(
          "warning: left out " + Folders.shown(place) + ": " + unusable.getMessage());
    }
  }

  /** Asks for each row's task in order, and runs the tasks on other threads. */
  private <T> float[][] run(
      CachingEncoder<T> encoder, int rows, int chunk, IntFunction<Supplier<Prepared<T>>> tasks) {
    EmbeddingProgress progress = new EmbeddingProgress(log, System::nanoTime);
    float[][] features = new float[rows][];
    int cached = 0;
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, Pictures.threads()));
    IntFunction<List<CompletableFuture<Prepared<T>>>> startChunk =
        from ->
            IntStream.range(from, Math.min(rows, from + chunk))
                .mapToObj(row -> CompletableFuture.supplyAsync(tasks.apply(row), pool))
                .toList();
    try {
      List<CompletableFuture<Prepared<T>>> next = startChunk.apply(0);
      for (int from = 0; from < rows; from += chunk) {
        List<CompletableFuture<Prepared<T>>> current = next;
        next = startChunk.apply(from + chunk);
        cached +=
            finish(encoder, current.stream().map(EmbeddingRun::await).toList(), features, from);
        // Cached rows take no time, and would spoil the estimate of the time left.
        progress.update(from + current.size() - cached, rows - cached);
      }
    } finally {
      pool.shutdownNow();
    }
    long usable = Stream.of(features).filter(Objects::nonNull).count();
    if (usable == 0) {
      throw new UserException("none of the pictures can be used");
    }
    log.print(
        "embedded %,d with %s in %s, in %.1f s%s",
        usable,
        model,
        encoder.precision(),
        progress.seconds(),
        cached == 0 ? "" : String.format(Locale.ROOT, "; %,d came from the cache", cached));
    return features;
  }

  /** Fills in a chunk's features, and returns how many came from the cache. */
  private <T> int finish(
      CachingEncoder<T> encoder, List<Prepared<T>> chunk, float[][] features, int from) {
    Map<ContentHash, T> values = new LinkedHashMap<>();
    for (Prepared<T> row : chunk) {
      if (row instanceof Uncached<T> uncached) {
        values.put(uncached.key(), uncached.value());
      }
    }
    encoder.embed(values);
    int cached = 0;
    for (int i = 0; i < chunk.size(); i++) {
      if (chunk.get(i) instanceof Uncached<T> uncached) {
        features[from + i] = encoder.featuresOf(uncached.key());
      } else if (chunk.get(i) instanceof Cached<T> known) {
        features[from + i] = known.features();
        cached++;
      } else if (chunk.get(i) instanceof LeftOutRow<T> unusable) {
        log.print("%s", unusable.warning());
      }
    }
    return cached;
  }

  private static <R> R await(CompletableFuture<R> task) {
    try {
      return task.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    }
  }
}
