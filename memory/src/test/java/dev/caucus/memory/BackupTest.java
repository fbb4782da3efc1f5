package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.stateOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackupTest {
  @TempDir Path root;

  @ParameterizedTest
  @EnumSource
  void aBackupIsAMemoryOfItsOwn(Place place) {
    Path copy = root.resolve("backups/first");
    try (var memory =
        place.open(Toy.builder().capacity(20).segmentBytes(500), root.resolve("memory"))) {
      memory.add(Toy.padded(1, 30, 20, 0, 1), EMBEDDER, Map.of("step", "1"));
      assertThat(memory.backup(copy)).isEqualTo(1);
      try (var restored = Toy.builder().open(copy)) {
        assertThat(stateOf(restored)).isEqualTo(stateOf(memory));
        List.of(memory, restored).forEach(each -> each.add(Toy.task(2, 30, 2), EMBEDDER));
        assertThat(stateOf(restored)).isEqualTo(stateOf(memory));
      }
    }
  }

  @Test
  void aViewBacksUpItsCommitAfterTheWriterHasDeletedItsFiles() {
    Path folder = root.resolve("memory");
    try (var memory = Toy.builder().capacity(20).open(folder)) {
      memory.add(Toy.task(1, 30, 0, 1), EMBEDDER);
      var before = stateOf(memory);
      try (var view = Toy.builder().openReadOnly(folder)) {
        memory.change().removeClass(0).commit();
        assertThat(view.backup(root.resolve("copy"))).isEqualTo(1);
      }
      try (var copy = Toy.builder().openReadOnly(root.resolve("copy"))) {
        assertThat(stateOf(copy)).isEqualTo(before);
        assertThat(copy.verify().isWhole()).isTrue();
      }
    }
  }

  @Test
  void itReplacesNothingAndCopiesNoDamage() throws IOException {
    Path folder = root.resolve("memory");
    byte[] value;
    try (var memory = Toy.builder().capacity(20).open(folder)) {
      memory.add(Toy.task(1, 30, 0, 1), EMBEDDER);
      value = Codec.floats().encode(memory.exemplar(1, 2));
      assertThatThrownBy(() -> memory.backup(folder)).hasMessageContaining("never replaces");
      assertThatThrownBy(() -> memory.backup(root)).hasMessageContaining("holds memory");
    }
    Path segment = folder.resolve("segment-000001-000.map");
    byte[] bytes = Files.readAllBytes(segment);
    bytes[Toy.indexOf(bytes, value)]++;
    Files.write(segment, bytes);
    try (var view = Toy.builder().openReadOnly(folder)) {
      assertThatThrownBy(() -> view.backup(root.resolve("copy")))
          .hasMessageContainingAll("no backup was made", "class 1, exemplar 2");
    }
    assertThat(root.resolve("copy")).isEmptyDirectory();
  }
}
