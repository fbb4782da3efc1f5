package dev.caucus.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.examples.ExperienceCodec;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What opening refuses. Each refusal gives a remedy, and leaves every file as it was. */
class RefusalTest {
  private static final String SEGMENT = "segment-000001-000.map";

  @TempDir Path folder;

  /** Tries to open a folder, from another process. */
  public static void main(String[] args) {
    try (var memory = Toy.builder().open(Path.of(args[0]))) {
      System.out.println("opened at " + memory.commitNumber());
    } catch (StorageException refused) {
      System.out.println(refused.reason() + ": " + refused.getMessage());
    }
  }

  @BeforeEach
  void store() {
    try (var memory = Toy.builder().capacity(6).open(folder)) {
      memory.add(Toy.task(1, 9, 0, 1), Toy.EMBEDDER);
    }
  }

  @Test
  void aSecondWriterHereOrInAnotherProcess() throws Exception {
    try (var first = Toy.builder().open(folder)) {
      assertRefused(Toy.builder(), Reason.LOCKED, "this process; close it there first");
      assertThat(openFromAnotherClassLoader()).hasMessageContaining("this process");
      first.backup(folder.resolve(".backup"));
      // None of that must have dropped the lock that other processes see.
      assertThat(ChildJvm.output(ChildJvm.withFlags(RefusalTest.class, folder)))
          .startsWith("LOCKED")
          .contains("another process");
      assertThat(first.change().commit().number()).isEqualTo(2);
    }
  }

  private Throwable openFromAnotherClassLoader() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    try (var loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> codec = loader.loadClass(Codec.class.getName());
      Object builder =
          loader
              .loadClass(ExemplarMemory.class.getName())
              .getMethod("builder", codec)
              .invoke(null, codec.getMethod("floats").invoke(null));
      var open = builder.getClass().getMethod("open", Path.class);
      return catchThrowable(() -> open.invoke(builder, folder)).getCause();
    }
  }

  @Test
  void aNewerFormat() throws IOException {
    ByteBuffer manifest = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("manifest")));
    manifest.putInt(8, 4);
    CRC32C crc = new CRC32C();
    crc.update(manifest.array(), 0, manifest.capacity() - 4);
    manifest.putInt(manifest.capacity() - 4, (int) crc.getValue());
    Files.write(folder.resolve("manifest"), manifest.array());

    assertRefused(
        Toy.builder(), Reason.NEWER_FORMAT, "format 4, and this release reads up to format 3");
    assertThatThrownBy(() -> Toy.builder().openReadOnly(folder))
        .hasMessageContaining("newer Caucus");
  }

  @Test
  void anEmptyTruncatedForeignOrMissingFile() throws IOException {
    for (String name : List.of("manifest", "manifest.copy", SEGMENT)) {
      Path file = folder.resolve(name);
      byte[] whole = Files.readAllBytes(file);
      byte[] foreign = Arrays.copyOf("GIF89a".getBytes(UTF_8), whole.length);
      for (byte[] bytes : List.of(new byte[0], Arrays.copyOf(whole, 100), foreign)) {
        Files.write(file, bytes);
        assertRefused(Toy.builder().capacity(6), Reason.DAMAGED, name + " ");
      }
      Files.delete(file);
      assertRefused(Toy.builder().capacity(6), Reason.DAMAGED, name + " is missing");
      Files.write(file, whole);
    }
  }

  @Test
  void theRemedyForOneDamagedManifestWorks() throws IOException {
    Files.writeString(folder.resolve("manifest"), "?");
    assertRefused(Toy.builder(), Reason.DAMAGED, "copy it over this one");

    Files.copy(
        folder.resolve("manifest.copy"),
        folder.resolve("manifest"),
        StandardCopyOption.REPLACE_EXISTING);

    try (var memory = Toy.builder().open(folder)) {
      assertThat(memory.verify().isWhole()).isTrue();
    }
  }

  @Test
  void segmentsWithoutAManifestAndSomebodyElsesFolder() throws IOException {
    Files.delete(folder.resolve("manifest"));
    Files.delete(folder.resolve("manifest.copy"));
    assertRefused(Toy.builder().capacity(6), Reason.DAMAGED, "lost both manifests");

    Files.delete(folder.resolve("lock"));
    Path notes = Files.move(folder.resolve(SEGMENT), folder.resolve("notes.txt"));
    assertRefused(Toy.builder().capacity(6), Reason.NOT_A_MEMORY, "holds notes.txt");
    assertThatThrownBy(() -> Toy.builder().capacity(6).open(notes))
        .hasMessageContaining("is a file");
  }

  @Test
  void aMissingFolderIsCreatedOnlyForAWriterWithABudget() {
    Path missing = folder.resolve("a/b");

    assertThatThrownBy(() -> Toy.builder().open(missing)).hasMessageContaining("needs a budget");
    assertThatThrownBy(() -> Toy.builder().openReadOnly(missing)).hasMessageContaining("no memory");
    assertThat(folder.resolve("a")).doesNotExist();
  }

  @Test
  void otherSettings() throws IOException {
    assertRefused(Toy.builder().capacity(3), Reason.OTHER_SETTINGS, "6 in all, not 3 in all");
    assertRefused(Toy.builder().normalize(false), Reason.OTHER_SETTINGS, "normalize(true)");
    assertRefused(
        ExemplarMemory.builder(new ExperienceCodec()), Reason.OTHER_SETTINGS, "the codec 'floats'");
    try (var raw = ExemplarMemory.builder(Codec.bytes()).open(folder)) {
      assertThat(raw.exemplar(0, 0)).hasSize(4 * Toy.DIMENSION);
    }
  }

  private void assertRefused(MemoryBuilder<?> builder, Reason reason, String message)
      throws IOException {
    var before = Toy.filesOf(folder);

    var refusal = catchThrowableOfType(StorageException.class, () -> builder.open(folder));

    assertThat(refusal).hasMessageContaining(message);
    assertThat(refusal.reason()).isEqualTo(reason);
    assertThat(Toy.filesOf(folder)).isEqualTo(before);
  }
}
