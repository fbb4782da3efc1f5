package dev.caucus.cli.memory;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import dev.caucus.core.Selectors;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyType;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryCommandTest {
  @TempDir Path root;
  private Path folder;
  private int files;

  @BeforeEach
  void nameTheFolder() {
    folder = root.resolve("my memory");
  }

  @Test
  void aTrainerOnTheShellGetsWhatTheLibraryGives() throws IOException {
    var library = ExemplarMemory.builder(Codec.bytes()).capacity(24).onHeap();
    library.add(task(0), MemoryCommandTest::embed);
    library.add(task(2), MemoryCommandTest::embed);
    library.change().perClass(4).rebuild(Selectors.equalShares()).commit(MemoryCommandTest::embed);

    Run first = add(task(0), "--capacity", 24, "--meta", "step=1");
    Run second = add(task(2), "--stored-features", storedFeatures(), "--meta", "step=2");
    Run rebuilt =
        memory(
            "rebuild", "--method", "es", "--per-class", 4, "--stored-features", storedFeatures());

    assertThat(List.of(first, second, rebuilt))
        .allMatch(run -> run.status() == 0 && run.out().isEmpty());
    assertThat(second.err()).startsWith("commit 2: 12 added, 12 dropped");
    Path out = export();
    assertThat(NpyArray.open(out.resolve("values.npy"))).hasToString("|u1 of shape (16, 2, 3)");
    assertThat(NpyArray.open(out.resolve("values.npy")).rawRows()).isDeepEqualTo(valuesOf(library));
    assertThat(NpyArray.open(out.resolve("labels.npy")).ints())
        .startsWith(0, 0, 0, 0, 1)
        .endsWith(3);
    assertThat(out.resolve("memory.json"))
        .content()
        .contains("\"step\": \"2\"", "\"per_class\": 4");
    try (var stored = MemoryCommand.read(folder)) {
      assertThat(stored.nearestMean(MemoryCommandTest::embed).mean(1))
          .isEqualTo(library.nearestMean(MemoryCommandTest::embed).mean(1));
    }
    assertThat(memory("inspect").out())
        .contains("whole: 16 exemplars of 4 classes", "4 for each class", "{\"step\":\"2\"}")
        .containsPattern(" 3 +4 +30 +\\d+\\.\\d%");
  }

  @Test
  void aMemoryOfFeaturesNeedsNoOtherFiles() throws IOException {
    for (int label : new int[] {0, 2}) {
      Run run =
          memory(
              "add",
              "--features",
              features(task(label)),
              "--labels",
              labels(task(label)),
              "--method",
              "seqp",
              "--capacity",
              20);
      assertThat(run.status()).isZero();
    }
    Run fresh =
        memory(
            "rebuild",
            "--features",
            features(task(0)),
            "--labels",
            labels(task(0)),
            "--capacity",
            30);
    assertThat(fresh.err()).startsWith("commit 3: 10 added, 0 dropped");
    assertThat(memory("rebuild", "--capacity", 8).err())
        .contains("22 dropped")
        .doesNotContain("warning");

    assertThat(NpyArray.open(export().resolve("values.npy"))).hasToString("<f4 of shape (8, 6)");
    assertRefused(
        memory("add", "--features", floats(new float[][] {{1}}), "--labels", ints(5)),
        "have 1 features, but the stored exemplars have 6");
    assertRefused(
        memory(
            "add",
            "--features",
            features(task(4)),
            "--labels",
            labels(task(4)),
            "--values",
            features(task(4))),
        "leave out --values");
  }

  @Test
  void aRebuildWithoutFeaturesSaysWhatItCosts() throws IOException {
    add(task(0), "--capacity", 24);

    assertThat(memory("rebuild", "--capacity", 10).err())
        .contains("warning: 2 classes lost their offsets");
  }

  @Test
  void badInputIsRefusedAndChangesNothing() throws IOException {
    Path f = features(task(2));
    Path y = labels(task(2));
    Path text = Files.writeString(root.resolve("text.npy"), "1,2,3");
    Path cut = Files.write(root.resolve("cut.npy"), Arrays.copyOf(Files.readAllBytes(f), 300));
    Path nan = floats(new float[][] {{1, Float.NaN}});
    assertRefused(memory("add", "--features", f, "--labels", y), "needs --capacity or --per-class");
    assertRefused(memory("add", "--capacity", 0, "--features", f, "--labels", y), "at least 1");
    assertRefused(memory("add", "--capacity", 5, "--features", text, "--labels", y), "text.npy");
    assertRefused(memory("add", "--capacity", 5, "--features", cut, "--labels", y), "cut short");
    assertRefused(
        memory("add", "--capacity", 5, "--features", nan, "--labels", ints(1)),
        "NaN is not finite");
    assertRefused(
        memory("add", "--capacity", 5, "--features", f, "--labels", ints(1)), "has 1 rows, but");
    assertRefused(
        memory("add", "--capacity", 5, "--features", f, "--labels", f), "one integer a row");
    assertRefused(
        memory("add", "--capacity", 5, "--features", y, "--labels", y), "a row of features");
    assertRefused(memory("verify"), "there is no memory");
    assertThat(folder).doesNotExist();

    add(task(0), "--capacity", 24);
    Path stale = Files.setLastModifiedTime(storedFeatures(), FileTime.fromMillis(0));
    assertRefused(add(task(2)), "--stored-features");
    assertRefused(add(task(2), "--stored-features", f), "has 60 rows, but the memory has 24");
    assertRefused(add(task(2), "--stored-features", stale), "older than the memory's last commit");
    assertRefused(
        memory("add", "--features", f, "--labels", y),
        "give the new samples' values with --values");
    assertRefused(
        memory("add", "--features", f, "--labels", y, "--values", f), "but the memory holds |u1");
    assertRefused(memory("rebuild", "--method", "herding"), "is not a voting method");
    assertRefused(memory("rebuild", "--capacity", 1, "--per-class", 1), "not both");
    assertRefused(memory("export", "--out", export()), "--overwrite");
    assertRefused(caucus("memory"), "say what to do");
    assertThat(memory("inspect").out()).startsWith("commit     1");
  }

  @Test
  void damageIsListedAndWhatIsWholeIsExported() throws IOException {
    add(task(0), "--capacity", 24);
    assertThat(memory("verify").status()).isZero();
    List<byte[]> values =
        new ArrayList<>(List.of(NpyArray.open(export().resolve("values.npy")).rawRows()));
    Path segment = folder.resolve("segment-000001-000.map");
    byte[] bytes = Files.readAllBytes(segment);
    String lost = new String(values.remove(12 + 5), StandardCharsets.ISO_8859_1);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(lost)]++;
    Files.write(segment, bytes);
    Files.writeString(folder.resolve("manifest"), "");

    Run verify = memory("verify");
    Run export = memory("export", "--out", root.resolve("saved"));

    assertThat(List.of(verify, export, memory("inspect"))).allMatch(run -> run.status() == 1);
    assertThat(verify.out()).contains("manifest is empty", "class 1, exemplar 5: ", "23 of 24");
    assertThat(NpyArray.open(root.resolve("saved/values.npy")).rawRows())
        .isDeepEqualTo(values.toArray(byte[][]::new));
    assertThat(NpyArray.open(root.resolve("saved/ranks.npy")).ints())
        .endsWith(3, 4, 6, 7, 8, 9, 10, 11);
    assertThat(segment).hasBinaryContent(bytes);
    assertThat(folder.resolve("manifest")).isEmptyFile();
  }

  @Test
  void valuesOfDifferentLengthsGetAFileEach() throws IOException {
    Path out = root.resolve("out");
    try (var memory = ExemplarMemory.builder(Codec.floats()).perClass(1).open(folder)) {
      memory.add(
          List.of(new Sample<>(1, new float[] {1}), new Sample<>(2, new float[] {2, 3})),
          values -> new float[][] {{0}, {1}});
      memory("export", "--out", out);
      assertThat(NpyArray.open(out.resolve("values-000001.npy")).floatRows()[0])
          .containsExactly(2, 3);

      memory.change().removeClass(2).commit();
      memory("export", "--out", out, "--overwrite");
    }

    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "values.npy", "labels.npy", "ranks.npy", "ids.npy", "memory.json");
  }

  @Test
  void removeTakesExemplarsAndClassesAndABackupKeepsThem() throws IOException {
    memory(
        "add",
        "--features",
        features(task(0)),
        "--labels",
        labels(task(0)),
        "--per-class",
        5,
        "--threads",
        1);
    Path copy = root.resolve("copy");
    try (var writer = ExemplarMemory.builder(Codec.bytes()).open(folder)) {
      assertThat(memory("backup", "--out", copy).err())
          .startsWith("wrote commit " + writer.commitNumber() + " to " + copy + ": 10 exemplars");
    }
    assertRefused(memory("backup", "--out", copy), "never replaces");
    assertRefused(memory("remove"), "say what to remove");
    assertRefused(memory("remove", "--exemplar", "1"), "is not LABEL:RANK");
    assertRefused(memory("remove", "--class", 0, "--exemplar", "1:5"), "none has the rank 5");
    assertRefused(memory("remove", "--exemplar", "-4:0"), "no class -4");
    assertThat(memory("remove", "--damaged").err()).contains("nothing has changed");

    assertThat(memory("remove", "--exemplar", "1:0,1:3", "--class", 0).err())
        .startsWith("commit 2: 0 added, 7 dropped")
        .doesNotContain("warning");

    try (var before = MemoryCommand.read(copy);
        var after = MemoryCommand.read(folder)) {
      List<byte[]> old = before.exemplars(1);
      assertThat(valuesOf(after)).isDeepEqualTo(new byte[][] {old.get(1), old.get(2), old.get(4)});
    }
  }

  @Test
  void anExportHasIdsAndRemoveTakesThem() throws IOException {
    add(task(0), "--per-class", 5);
    int[] ids = NpyArray.open(export().resolve("ids.npy")).ints();
    assertThat(memory("remove", "--id", ids[1] + "," + ids[7]).err()).contains("2 dropped");
    assertRefused(memory("remove", "--id", ids[1]), "no exemplar has the id " + ids[1]);

    try (var after = MemoryCommand.read(folder)) {
      assertThat(after.ids(0)).containsExactly(ids[0], ids[2], ids[3], ids[4]);
      assertThat(after.ids(1)).containsExactly(ids[5], ids[6], ids[8], ids[9]);
    }
  }

  @Test
  void copiesTakeOneSeat() throws IOException {
    var doubled = Stream.of(task(0), task(0)).flatMap(List::stream).toList();
    assertThat(add(doubled, "--capacity", 200).err()).contains("60 added");
  }

  @Test
  void anAddWarnsOfTheOptionsThatOnlyTheLastOneHad() throws IOException {
    add(task(0), "--capacity", 24, "--method", "robust", "--balance-arrivals", "--shrink", "trim");
    assertThat(add(task(2), "--stored-features", storedFeatures(), "--method", "robust").err())
        .containsOnlyOnce("the last add had")
        .contains("had --balance-arrivals, but");
    assertThat(add(task(4), "--stored-features", storedFeatures()).err())
        .containsOnlyOnce("the last add had")
        .contains("had --method robust, but");
    assertThat(add(task(1), "--stored-features", storedFeatures()).err())
        .doesNotContain("the last add had");
  }

  @Test
  void removeIsTheWayPastADamagedExemplar() throws IOException {
    memory("add", "--features", features(task(0)), "--labels", labels(task(0)), "--per-class", 5);
    Path segment = folder.resolve("segment-000001-000.map");
    byte[] bytes = Files.readAllBytes(segment);
    try (var stored = MemoryCommand.read(folder)) {
      String value = new String(stored.exemplar(1, 2), StandardCharsets.ISO_8859_1);
      bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(value)]++;
    }
    Files.write(segment, bytes);
    Object[] next = {"--features", features(task(2)), "--labels", labels(task(2))};
    assertRefused(memory("add", next), "remove --damaged");

    assertThat(memory("remove", "--damaged").err()).contains("1 dropped", "lost their offsets");

    assertThat(memory("verify").out()).startsWith("whole: 9 exemplars");
    assertThat(memory("add", next).status()).isZero();
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }

  private Run memory(String action, Object... options) {
    return caucus(Stream.concat(Stream.of("memory", action, folder), Stream.of(options)).toArray());
  }

  private Run add(List<Sample<byte[]>> task, Object... options) throws IOException {
    List<byte[]> rows = task.stream().map(Sample::value).toList();
    Path values = npy(out -> NpyWriter.writeRaw(out, NpyType.UINT8, new int[] {2, 3}, rows));
    Stream<Object> arrays =
        Stream.of("--features", features(task), "--labels", labels(task), "--values", values);
    return memory("add", Stream.concat(arrays, Stream.of(options)).toArray());
  }

  private Path export() {
    Path out = root.resolve("export" + files++);
    assertThat(memory("export", "--out", out).status()).isZero();
    return out;
  }

  private Path storedFeatures() throws IOException {
    return floats(embed(List.of(NpyArray.open(export().resolve("values.npy")).rawRows())));
  }

  private Path features(List<Sample<byte[]>> task) throws IOException {
    return floats(embed(task.stream().map(Sample::value).toList()));
  }

  private Path labels(List<Sample<byte[]>> task) throws IOException {
    return ints(task.stream().mapToInt(Sample::label).toArray());
  }

  private Path floats(float[][] rows) throws IOException {
    return npy(out -> NpyWriter.writeFloats(out, rows));
  }

  private Path ints(int... values) throws IOException {
    return npy(out -> NpyWriter.writeInts(out, values));
  }

  private Path npy(IOConsumer<OutputStream> content) throws IOException {
    Path file = root.resolve(files++ + ".npy");
    AtomicFiles.write(file, content);
    return file;
  }

  /** Two classes of 30 images of 2 x 3 pixels. */
  private static List<Sample<byte[]>> task(int firstLabel) {
    Random random = new Random(firstLabel);
    List<Sample<byte[]>> samples = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      byte[] image = new byte[6];
      random.nextBytes(image);
      image[firstLabel + i % 2] = 100;
      samples.add(new Sample<>(firstLabel + i % 2, image));
    }
    return samples;
  }

  private static float[][] embed(List<byte[]> images) {
    return images.stream()
        .map(x -> new float[] {x[0], x[1], x[2], x[3], x[4], x[5]})
        .toArray(float[][]::new);
  }

  private static byte[][] valuesOf(MemoryView<byte[]> memory) {
    return Arrays.stream(memory.classes())
        .boxed()
        .flatMap(label -> memory.exemplars(label).stream())
        .toArray(byte[][]::new);
  }
}
