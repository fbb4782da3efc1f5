package dev.caucus.memory;

import dev.caucus.memory.SteppedFileOps.Step;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A model of a disk that promises only what POSIX does. A file's bytes are safe once the file is
 * synced, and a name once its folder is. Until then each name may have any of the meanings that it
 * has had since, whatever became of the others, and a file may be empty, cut short, partly zeros or
 * whole.
 */
final class VolatileDisk {

  /** A file or a folder, under whichever names. */
  private static final class Node {
    boolean isFolder;
    ByteBuffer bytes;
    boolean synced;
    // For each name, its meanings since the last sync; the last is today's, and null is absence.
    final Map<String, List<Node>> names = new TreeMap<>();

    Node child(String name) {
      List<Node> meanings = names.get(name);
      return meanings == null ? null : meanings.get(meanings.size() - 1);
    }

    void set(String name, Node node) {
      if (child(name) != node) {
        names.computeIfAbsent(name, key -> new ArrayList<>(Collections.singleton(null))).add(node);
      }
    }
  }

  private final Path root;
  private final Node top = new Node();

  VolatileDisk(Path root) {
    this.root = root;
    top.isFolder = true;
  }

  /** Every file under a folder. Reading the lock file would drop the lock. */
  static Map<Path, ByteBuffer> contents(Path root) throws IOException {
    Map<Path, ByteBuffer> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        contents.put(
            file, ByteBuffer.wrap(Files.size(file) == 0 ? new byte[0] : Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  void write(Map<Path, ByteBuffer> files) {
    files.forEach(
        (path, bytes) -> {
          if (find(path) == null) {
            link(path, new Node());
          }
          Node file = find(path);
          file.synced &= bytes.equals(file.bytes);
          file.bytes = bytes;
        });
  }

  void apply(Step step) {
    Node node = find(step.path());
    switch (step.kind()) {
      case CREATE_FOLDER -> {
        link(step.path(), new Node());
        find(step.path()).isFolder = true;
      }
      case SYNC_FILE -> node.synced = true;
      case SYNC_FOLDER ->
          node.names.values().forEach(all -> all.subList(0, all.size() - 1).clear());
      case RENAME -> {
        link(step.target(), node);
        link(step.path(), null);
      }
      case DELETE -> link(step.path(), null);
    }
  }

  /**
   * What a power cut leaves, by path from the root.
   *
   * @param choice picks one of so many fates, from 0, where all is lost, to the last, where nothing
   *     is
   */
  Map<Path, ByteBuffer> cut(IntUnaryOperator choice) {
    Map<Path, ByteBuffer> files = new TreeMap<>();
    collect(top, Path.of(""), choice, files);
    return files;
  }

  private static void collect(
      Node folder, Path path, IntUnaryOperator choice, Map<Path, ByteBuffer> files) {
    folder.names.forEach(
        (name, meanings) -> {
          Node node = meanings.get(meanings.size() == 1 ? 0 : choice.applyAsInt(meanings.size()));
          if (node != null && node.isFolder) {
            collect(node, path.resolve(name), choice, files);
          } else if (node != null) {
            files.put(path.resolve(name), node.synced ? node.bytes : torn(node.bytes, choice));
          }
        });
  }

  private static ByteBuffer torn(ByteBuffer whole, IntUnaryOperator choice) {
    byte[] half = Arrays.copyOf(whole.array(), whole.capacity() / 2);
    return switch (choice.applyAsInt(4)) {
      case 0 -> ByteBuffer.allocate(0);
      case 1 -> ByteBuffer.wrap(half);
      case 2 ->
          ByteBuffer.wrap(Arrays.copyOf(Arrays.copyOf(half, half.length / 8), whole.capacity()));
      default -> whole;
    };
  }

  private Node find(Path path) {
    return path.equals(root) ? top : find(path.getParent()).child(path.getFileName().toString());
  }

  private void link(Path path, Node node) {
    find(path.getParent()).set(path.getFileName().toString(), node);
  }
}
