package dev.caucus.data.input;

import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of a table that Spark or Hugging Face has written as a folder.
 *
 * @param files in the order of the rows
 * @param leftOut the names of the folder's other visible files
 */
record Shards(List<Path> files, List<String> leftOut) {
  /** Spark calls JSON Lines .json, and other .json files beside them are descriptions. */
  private static final Pattern SHARD =
      Pattern.compile("(?i).*\\.(parquet|pq|jsonl|ndjson)(\\.gz)?|.*-\\d{5}.*\\.json(\\.gz)?");

  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

  /** A folder that has subfolders, or no shards, is no table. It is its own only part. */
  static Shards in(Path folder) throws IOException {
    List<String> names;
    try (Stream<Path> all = Files.list(folder)) {
      names =
          all.map(path -> path.getFileName().toString())
              .filter(name -> !name.startsWith(".") && !name.startsWith("_"))
              .sorted(Comparator.comparing(Shards::withPaddedNumbers))
              .toList();
    }
    if (names.stream()
        .anyMatch(name -> name.matches("\\w+=.*") && Files.isDirectory(folder.resolve(name)))) {
      throw UserException.of(
          "%s is partitioned, so a column appears only in the names of its"
              + " subfolders; write it without partitionBy",
          folder);
    }
    List<String> shards = names.stream().filter(SHARD.asMatchPredicate()).toList();
    // Hugging Face describes a folder of pictures in this file.
    if (shards.isEmpty()
        || shards.equals(List.of("metadata.jsonl"))
        || names.stream().map(folder::resolve).anyMatch(Files::isDirectory)) {
      return new Shards(List.of(folder), List.of());
    }
    if (shards.stream().map(SplitName::of).distinct().count() > 1) {
      shards =
          shards.stream().filter(name -> SplitName.of(name).equals(SplitName.TRAINING)).toList();
    }
    if (shards.isEmpty()
        || shards.stream().map(name -> InputFile.extensionOf(Path.of(name))).distinct().count()
            > 1) {
      throw UserException.of(
          "%s is a folder, but not one table in Parquet or JSON Lines shards; name a file, or the folder of one split",
          folder);
    }
    Set<String> used = Set.copyOf(shards);
    return new Shards(
        shards.stream().map(folder::resolve).toList(),
        names.stream().filter(name -> !used.contains(name)).toList());
  }

  private static String withPaddedNumbers(String name) {
    return NUMBER
        .matcher(name)
        .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group());
  }
}
