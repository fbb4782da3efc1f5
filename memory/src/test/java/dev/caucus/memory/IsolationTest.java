package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.memory.internal.disk.SegmentMap;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the library needs of its JVM, and what it brings into it. */
class IsolationTest {
  /** Runs with no flags, and without Chronicle or DJL on the class path. */
  static final class Bare {
    public static void main(String[] args) {
      try (var heap = Toy.builder().capacity(4).onHeap();
          var stored = Toy.builder().openReadOnly(Path.of(args[0]))) {
        heap.add(Toy.task(1, 9, 0, 1), Toy.EMBEDDER);
        System.out.println("equal: " + Toy.stateOf(heap).equals(Toy.stateOf(stored)));
        Toy.builder().capacity(4).open(Path.of(args[1]));
      } catch (StorageException refused) {
        System.out.println(refused.reason() + ": " + refused.getMessage());
      }
    }
  }

  /** Initialises the one class that uses Chronicle, and makes no map. */
  static final class Unconfigured {
    public static void main(String[] args) throws ClassNotFoundException {
      System.clearProperty("chronicle.analytics.disable");
      Class.forName(SegmentMap.class.getName());
      System.out.print(System.getProperty("chronicle.analytics.disable"));
    }
  }

  @Test
  void onlyWritingToAFolderNeedsChronicleAndItsFlags(@TempDir Path root) throws Exception {
    try (var memory = Toy.builder().capacity(4).open(root.resolve("old"))) {
      memory.add(Toy.task(1, 9, 0, 1), Toy.EMBEDDER);
    }

    String output =
        ChildJvm.output(ChildJvm.bare(Bare.class, root.resolve("old"), root.resolve("new")));

    assertThat(output)
        .contains("equal: true", "UNSUITABLE_JVM", "--add-opens=java.base/java.lang=ALL-UNNAMED");
    assertThat(root.resolve("new")).doesNotExist();
  }

  /** Opens a new memory, and uses it if that succeeds. */
  static final class FirstTask {
    public static void main(String[] args) {
      try (var memory = Toy.builder().capacity(4).open(Path.of(args[0]))) {
        System.out.println("opened");
        memory.add(Toy.task(1, 9, 0, 1), Toy.EMBEDDER);
      } catch (StorageException refused) {
        System.out.println(refused.reason() + ": " + refused.getMessage());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chronicle-|-Dnothing|net.openhft:chronicle-map and its dependencies",
        "chronicle-wire|-Dnothing|all its dependencies on the class path",
        "nothing|--limit-modules=java.se,jdk.compiler|--add-modules=jdk.unsupported",
        "nothing|--limit-modules=jdk.unsupported,jdk.compiler|--add-modules=ALL-DEFAULT"
      })
  void whereChronicleCannotRunOpenFailsWithTheRemedy(
      String jarLeftOut, String flag, String remedy, @TempDir Path folder) throws Exception {
    Predicate<Path> onPath = entry -> !entry.getFileName().toString().startsWith(jarLeftOut);
    assertThat(ChildJvm.output(ChildJvm.withFlags(List.of(flag), onPath, FirstTask.class, folder)))
        .contains("UNSUITABLE_JVM", remedy)
        .doesNotContain("opened");
    assertThat(folder.resolve("manifest")).doesNotExist();
  }

  @Test
  void chroniclesAnalyticsAreAbsentAndSwitchedOff() throws Exception {
    assertThatThrownBy(() -> Class.forName("net.openhft.chronicle.analytics.Analytics"))
        .isInstanceOf(ClassNotFoundException.class);
    assertThat(ChildJvm.output(ChildJvm.withFlags(Unconfigured.class))).isEqualTo("true");
  }
}
