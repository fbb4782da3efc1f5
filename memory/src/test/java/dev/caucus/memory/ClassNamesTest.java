package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassNamesTest {
  @TempDir Path folder;

  @Test
  void aNameIsStoredByTheNextCommitAndKeepsItsLabel(@TempDir Path backup) {
    try (var memory = Toy.builder().capacity(10).open(folder)) {
      int[] labels = {memory.labelOf("dog"), memory.labelOf("café"), memory.labelOf(" dog")};
      assertThat(labels).containsExactly(0, 1, 0);
      assertThat(memory.classNames()).isEmpty();
      memory.add(Toy.task(1, 5, 0, 1), Toy.EMBEDDER);
      assertThat(memory.labelOf("never committed")).isEqualTo(2);
    }
    try (var memory = Toy.builder().open(folder)) {
      assertThat(memory.classNames()).containsExactly("dog", "café");
      memory.change().removeClass(1).commit();
      assertThat(memory.labelOf("eel")).isEqualTo(2);
      assertThat(memory.labelOf("cafe\u0301")).isEqualTo(1);
      memory.change().commit();
      memory.backup(backup);
    }
    try (var copy = Toy.builder().openReadOnly(backup)) {
      assertThat(copy.classNames()).containsExactly("dog", "café", "eel");
    }
  }

  @Test
  void aStreamStoresNamesWithItsWindow() {
    try (var memory = Toy.builder().capacity(40).open(folder);
        var stream = memory.stream(StreamPolicy.<float[]>reservoir().withWindow(4))) {
      for (String name : List.of("ant", "bee")) {
        stream.offer(Toy.task(1, 4, memory.labelOf(name)));
        try (var onDisk = Toy.builder().openReadOnly(folder)) {
          assertThat(onDisk.classNames()).endsWith(name).hasSameSizeAs(onDisk.classes());
        }
      }
    }
  }

  @Test
  void aNewNameNeverGetsTheLabelOfAClassWithoutOne() {
    for (int unnamed : new int[] {-1, 0, 7}) {
      try (var memory = Toy.builder().capacity(10).onHeap()) {
        memory.add(Toy.task(1, 5, unnamed), Toy.EMBEDDER);
        assertThatIllegalStateException()
            .isThrownBy(() -> memory.labelOf("cat"))
            .withMessageContaining("plain numbers");
      }
    }
  }

  @Test
  void aNameThatCannotBeStoredIsRefusedAtOnce() {
    try (var memory = Toy.builder().capacity(10).onHeap()) {
      assertThatIllegalArgumentException().isThrownBy(() -> memory.labelOf(" "));
      assertThatIllegalArgumentException().isThrownBy(() -> memory.labelOf("\ud83d"));
      assertThat(memory.labelOf("cat")).isZero();
    }
  }

  @Test
  void aSmallCommitDoesNotWriteTenThousandNamesAgain() throws IOException {
    List<String> names = IntStream.range(0, 10_000).mapToObj(i -> "species number " + i).toList();
    try (var memory = Toy.builder().capacity(20).open(folder)) {
      names.forEach(memory::labelOf);
      memory.add(Toy.task(1, 5, 0, 9_999), Toy.EMBEDDER);
      memory.add(Toy.task(2, 5, memory.labelOf("one more")), Toy.EMBEDDER);
    }
    assertThat(Files.size(folder.resolve("manifest"))).isLessThan(1000);
    try (var memory = Toy.builder().openReadOnly(folder)) {
      assertThat(memory.classNames().subList(0, 10_000)).isEqualTo(names);
      assertThat(memory.classNames().get(10_000)).isEqualTo("one more");
    }
  }
}
