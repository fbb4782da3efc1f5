package dev.caucus.cli.encoding;

import dev.caucus.data.io.FeatureCache;
import dev.caucus.data.io.FeatureCache.ContentHash;
import dev.caucus.demo.run.RunLog;
import dev.caucus.embed.Encoder;
import dev.caucus.embed.Precision;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An encoder that embeds nothing twice. If the cache cannot be written, it says so and goes on. */
final class CachingEncoder<T> implements Closeable {
  private final Encoder<T> encoder;
  private final RunLog log;
  private final Map<ContentHash, float[]> ofThisRun = new HashMap<>();
  private final Set<ContentHash> handedOut = new HashSet<>();
  private @Nullable FeatureCache cache;
  private boolean saves = true;

  /** Without a folder, only copies within this run are spared. */
  CachingEncoder(Encoder<T> encoder, @Nullable Path folder, RunLog log) {
    this.encoder = encoder;
    this.log = log;
    try {
      cache =
          folder == null
              ? null
              : new FeatureCache(folder.resolve(encoder.fingerprint()), encoder.dimension());
    } catch (IOException failure) {
      stopSaving(failure);
    }
  }

  /** The features from an earlier run, or null. Any thread may call this. */
  float @Nullable [] cached(ContentHash key) {
    try {
      return cache == null ? null : cache.get(key);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Embeds and saves the values that are new, so that {@link #featuresOf} has them. */
  void embed(Map<ContentHash, T> values) {
    List<ContentHash> keys =
        values.keySet().stream().filter(key -> !ofThisRun.containsKey(key)).toList();
    float[][] features = encoder.embed(keys.stream().map(values::get).toList());
    Map<ContentHash, float[]> added = new LinkedHashMap<>();
    IntStream.range(0, features.length).forEach(i -> added.put(keys.get(i), features[i]));
    ofThisRun.putAll(added);
    try {
      if (cache != null && saves) {
        cache.put(added);
      }
    } catch (IOException failure) {
      stopSaving(failure);
    }
  }

  /** A later copy gets a row of its own, as rescaling changes rows in place. */
  float[] featuresOf(ContentHash key) {
    float[] features = Objects.requireNonNull(ofThisRun.get(key));
    return handedOut.add(key) ? features : features.clone();
  }

  Precision precision() {
    return encoder.precision();
  }

  private void stopSaving(IOException failure) {
    saves = false;
    log.print(
        "warning: the features are not cached (%s); XDG_CACHE_HOME names another place", failure);
  }

  @Override
  public void close() throws IOException {
    if (cache != null) {
      cache.close();
    }
  }
}
