package dev.caucus.demo.run;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The {@code --out} folder of a command that resumes. It belongs to one process at a time, and to
 * the settings that it was started with, so that results of different experiments never mix.
 */
public final class RunFolder implements Closeable {
  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
  private static final String COMMAND = "command";

  // Closing a second channel to the lock file would release this process's own lock.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path realFolder;
  private final FileChannel lock;

  private RunFolder(Path folder, Path realFolder, FileChannel lock) {
    this.folder = folder;
    this.realFolder = realFolder;
    this.lock = lock;
  }

  /**
   * Creates the folder or takes it up again.
   *
   * @param settings all that the results depend on, by the name of its option
   */
  public static RunFolder open(Path folder, String command, Map<String, String> settings)
      throws IOException {
    Map<String, String> wanted = new LinkedHashMap<>(Map.of(COMMAND, command));
    wanted.putAll(settings);
    RunFolder opened = lock(folder);
    try {
      opened.checkSettings(wanted);
      deletePartialFiles(folder);
      return opened;
    } catch (IOException | RuntimeException refusal) {
      opened.close();
      throw refusal;
    }
  }

  public Path path() {
    return folder;
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() throws IOException {
    lock.close();
    HELD.remove(realFolder);
  }

  private static synchronized RunFolder lock(Path folder) throws IOException {
    Path real = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
    if (!HELD.contains(real)) {
      FileChannel channel = FileChannel.open(folder.resolve(".lock"), CREATE, WRITE);
      if (channel.tryLock() != null) {
        HELD.add(real);
        return new RunFolder(folder, real, channel);
      }
      channel.close();
    }
    throw new UserException(folder + " is in use by another run; wait, or choose another --out");
  }

  private void checkSettings(Map<String, String> wanted) throws IOException {
    Path file = resolve("settings.json");
    if (!Files.exists(file)) {
      for (String name : List.of("results.csv", "report.html")) {
        if (Files.exists(resolve(name))) {
          throw new UserException(
              "%s has a %s that this command did not write; choose another --out"
                  .formatted(folder, name));
        }
      }
      AtomicFiles.writeString(file, JSON.toJson(wanted) + "\n");
      return;
    }
    Map<String, String> found =
        readJson(file, JSON, new TypeToken<Map<String, String>>() {})
            .filter(saved -> saved.get(COMMAND) != null)
            .orElseThrow(
                () ->
                    new UserException(
                        file + " is damaged, or is not Caucus's; choose another --out"));
    if (!Objects.equals(wanted.get(COMMAND), found.get(COMMAND))) {
      throw new UserException(
          "%s holds a run of 'caucus %s'; choose another --out"
              .formatted(folder, found.get(COMMAND)));
    }
    Set<String> names = new LinkedHashSet<>(wanted.keySet());
    names.addAll(found.keySet());
    for (String name : names) {
      String before = String.valueOf(found.getOrDefault(name, "none"));
      String now = wanted.getOrDefault(name, "none");
      if (!before.equals(now)) {
        throw new UserException(
            "%s was started with %s %s, not %s; keep that setting, or choose another --out"
                .formatted(folder, name, before, now));
      }
    }
  }

  /** Reads a file of JSON. The result is empty if the file is damaged. */
  public static <T> Optional<T> readJson(Path file, Gson json, TypeToken<T> type)
      throws IOException {
    try {
      return Optional.ofNullable(json.fromJson(Files.readString(file), type));
    } catch (CharacterCodingException | RuntimeException damaged) {
      // Besides its own exceptions, Gson passes on those of a record's constructor.
      return Optional.empty();
    }
  }

  /** Removes what {@link AtomicFiles} was writing in a folder when a run was killed. */
  public static void deletePartialFiles(Path folder) throws IOException {
    try (DirectoryStream<Path> partials = Files.newDirectoryStream(folder, ".caucus-*.partial")) {
      for (Path partial : partials) {
        Files.deleteIfExists(partial);
      }
    }
  }
}
