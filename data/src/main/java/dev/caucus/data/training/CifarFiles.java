package dev.caucus.data.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.data.input.InputFile;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Folders;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Collects the files of a binary CIFAR, from a folder or straight from its archive. */
final class CifarFiles {
  private static final int TRAINING_IMAGES = 50_000;
  private static final int TEST_IMAGES = 10_000;
  private static final Map<String, Cifar> PYTHON_FILES =
      Map.of("meta", Cifar.HUNDRED, "batches.meta", Cifar.TEN, "data_batch_1", Cifar.TEN);

  private final Path source;
  private final Consumer<Message> log;
  private final Map<String, List<Image>> images = new HashMap<>();
  private final Map<String, List<String>> names = new HashMap<>();
  private final List<Cifar> pythonVersions = new ArrayList<>();

  private CifarFiles(Path source, Consumer<Message> log) {
    this.log = log;
    this.source = source;
  }

  /** Reads the CIFAR in a folder, or in its only CIFAR subfolder. Empty if there is none. */
  static Optional<ImageData> inFolder(Path folder, Consumer<Message> log) throws IOException {
    List<Path> found = new ArrayList<>();
    if (holdsCifar(folder)) {
      found.add(folder);
    } else {
      for (Path child : Folders.subfolders(folder)) {
        if (Folders.nameOf(child).startsWith("cifar-") && holdsCifar(child)) {
          found.add(child);
        }
      }
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    if (found.size() > 1) {
      throw new UserException(folder + " holds several data sets; name one of " + found);
    }
    CifarFiles files = new CifarFiles(found.get(0), log);
    for (Path file : Folders.children(found.get(0))) {
      if (Files.isRegularFile(file)) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
          files.accept(file.getFileName().toString(), in);
        }
      }
    }
    return Optional.of(files.assemble());
  }

  private static boolean holdsCifar(Path folder) throws IOException {
    return Folders.children(folder).stream()
        .filter(Files::isRegularFile)
        .map(Folders::nameOf)
        .anyMatch(name -> PYTHON_FILES.containsKey(name) || versionOf(name).isPresent());
  }

  private static Optional<Cifar> versionOf(String imageFile) {
    return Stream.of(Cifar.values()).filter(cifar -> cifar.hasImageFile(imageFile)).findFirst();
  }

  static ImageData inArchive(Path archive, Consumer<Message> log) throws IOException {
    CifarFiles files = new CifarFiles(archive, log);
    if (!InputFile.startOf(archive).startsWith("\u001f\u008b")) {
      throw UserException.of(
          "%s is not a .tar.gz; %s takes CIFAR's archive or a folder",
          archive, Setting.IMAGE_SOURCE);
    }
    try (InputStream in = Files.newInputStream(archive);
        InputStream unzipped = new GZIPInputStream(in, 1 << 16);
        TarArchiveInputStream tar = new TarArchiveInputStream(unzipped)) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isFile()) {
          files.accept(entry.getName().replaceFirst(".*/", ""), tar);
        }
      }
      // The checksum of a gzip stream is at its very end.
      unzipped.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      throw new UserException(archive + " is truncated or damaged; download it again", broken);
    }
    return files.assemble();
  }

  private void accept(String name, InputStream in) throws IOException {
    Optional<Cifar> version = versionOf(name);
    if (version.isPresent()) {
      images.put(name, readRecords(version.get(), name, in));
    } else if (Stream.of(Cifar.values()).anyMatch(cifar -> cifar.namesFile.equals(name))) {
      String text = new String(in.readAllBytes(), UTF_8);
      names.put(name, text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList());
    } else if (PYTHON_FILES.containsKey(name)) {
      pythonVersions.add(PYTHON_FILES.get(name));
    }
  }

  private List<Image> readRecords(Cifar cifar, String name, InputStream in) throws IOException {
    List<Image> records = new ArrayList<>();
    byte[] record = new byte[cifar.labelBytes + ImageShape.CIFAR.bytes()];
    int length;
    while ((length = in.readNBytes(record, 0, record.length)) == record.length) {
      int label = Byte.toUnsignedInt(record[cifar.labelBytes - 1]);
      if (label >= cifar.classes) {
        throw damaged(cifar, name + " has label " + label + " in image " + (records.size() + 1));
      }
      records.add(new Image(Arrays.copyOfRange(record, cifar.labelBytes, length), label));
    }
    if (length > 0 || records.isEmpty()) {
      throw damaged(cifar, name + " is truncated in image " + (records.size() + 1));
    }
    // A download that reserves its space first leaves zeros where it stopped.
    Image last = records.get(records.size() - 1);
    if (last.label() == 0 && Arrays.equals(last.pixels(), new byte[last.pixels().length])) {
      throw damaged(cifar, name + " is truncated, and ends in zeros");
    }
    return records;
  }

  private ImageData assemble() {
    Cifar cifar =
        images.keySet().stream()
            .sorted()
            .flatMap(name -> versionOf(name).stream())
            .findFirst()
            .orElseThrow(this::notBinary);
    List<Image> train = new ArrayList<>();
    cifar.trainFiles().forEach(name -> train.addAll(imagesOf(cifar, name)));
    List<Image> test = imagesOf(cifar, cifar.testFile);
    warnIfShort("training", train, TRAINING_IMAGES, cifar);
    warnIfShort("test", test, TEST_IMAGES, cifar);
    List<String> numbers = IntStream.range(0, cifar.classes).mapToObj(String::valueOf).toList();
    List<String> classNames = names.getOrDefault(cifar.namesFile, numbers);
    if (classNames.size() != cifar.classes) {
      throw damaged(cifar, cifar.namesFile + " has " + classNames.size() + " names");
    }
    return new ImageData(cifar.title(), ImageShape.CIFAR, classNames, train, test);
  }

  /** A long-tailed version looks just like a file that was cut between two images. */
  private void warnIfShort(String part, List<Image> records, int official, Cifar cifar) {
    int[] sizes = ImageData.classSizes(records, cifar.classes);
    if (records.size() < official && IntStream.of(sizes).distinct().count() > 1) {
      log.accept(
          Message.of(
              "warning: %s has %,d of %s's %,d %s images, in classes of unequal size;"
                  + " unless that is intended, %s",
              source, records.size(), cifar.title(), official, part, cifar.remedy()));
    }
  }

  private List<Image> imagesOf(Cifar cifar, String name) {
    List<Image> records = images.get(name);
    if (records == null) {
      throw damaged(cifar, name + " is missing");
    }
    return records;
  }

  private UserException damaged(Cifar cifar, String how) {
    return UserException.of("%s: %s; %s", source, how, cifar.remedy());
  }

  private UserException notBinary() {
    if (pythonVersions.isEmpty()) {
      return new UserException(
          source + " holds no binary CIFAR; if it holds folders of images, unpack it first");
    }
    Cifar cifar = pythonVersions.get(0);
    return UserException.of(
        "%s is the Python version of %s; use the binary version, %s, or %s %s to download it",
        source, cifar.title(), cifar.archive(), Setting.IMAGE_SOURCE, cifar.keyword());
  }
}
