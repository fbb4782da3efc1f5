package dev.caucus.data.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.io.FeatureCache.ContentHash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeatureCacheTest {
  private static final ContentHash FIRST = ContentHash.of(new byte[] {1});
  private static final ContentHash SECOND = ContentHash.of(new byte[] {2});

  @TempDir Path folder;

  private void put(ContentHash key, float... features) throws IOException {
    try (FeatureCache cache = new FeatureCache(folder.resolve("cache"), 2)) {
      cache.put(Map.of(key, features));
    }
  }

  private float[] get(ContentHash key) throws IOException {
    try (FeatureCache cache = new FeatureCache(folder.resolve("cache"), 2)) {
      return cache.get(key);
    }
  }

  @Test
  void aRecordThatIsCutOrDamagedAnywhereIsAbsentUntilItIsPutAgain() throws IOException {
    put(FIRST, 1, 2);
    put(SECOND, 3, 4);
    byte[] whole = Files.readAllBytes(folder.resolve("cache"));
    for (int at = whole.length / 2; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(folder.resolve("cache"), damaged);
        assertThat(get(SECOND)).isNull();
        put(SECOND, 3, 4);
        assertThat(get(FIRST)).containsExactly(1, 2);
        assertThat(get(SECOND)).containsExactly(3, 4);
      }
    }
  }

  @Test
  void twoWritersLoseNothing() throws IOException {
    try (FeatureCache earlier = new FeatureCache(folder.resolve("cache"), 2)) {
      put(FIRST, 1, 2);
      earlier.put(Map.of(SECOND, new float[] {3, 4}));
    }
    assertThat(get(FIRST)).containsExactly(1, 2);
    assertThat(get(SECOND)).containsExactly(3, 4);
  }
}
