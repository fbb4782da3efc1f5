package dev.caucus.data.folder;

import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Folders;
import dev.caucus.data.picture.Pictures;
import dev.caucus.data.picture.Splits;
import dev.caucus.data.table.Contents;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads a folder of pictures, with a subfolder for each class. The rows are sorted by their
 * relative paths.
 */
public final class FolderReader {
  private static final int LISTED = 5;

  private FolderReader() {}

  public static boolean recognises(ReadRequest request) {
    return Files.isDirectory(request.input().parts().get(0));
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    Path folder = request.file();
    Path split = Splits.of(folder).training();
    List<Path> files = Folders.filesBelow(split);
    files.forEach(Folders::requireEncodableName);
    Map<Boolean, List<Path>> isPicture =
        files.stream().collect(Collectors.partitioningBy(Pictures::isPicture));
    List<Path> pictures = isPicture.getOrDefault(true, List.of());
    check(request, pictures);
    if (!split.equals(folder)) {
      request.note("took only the pictures in %s", Folders.shown(split));
    }
    noteLeftOut(request, "as they are not pictures", isPicture.getOrDefault(false, List.of()));

    Function<Path, String> classOf =
        file ->
            split.relativize(file).getNameCount() == 1
                ? ""
                : split.relativize(file).getName(0).toString();
    Set<String> classes =
        pictures.stream().map(classOf).filter(name -> !name.isEmpty()).collect(Collectors.toSet());
    if (classes.size() < 2 && !request.isForEmbedding()) {
      throw UserException.of(
          "%s needs two or more subfolders of pictures, one for each class", split);
    }
    Predicate<Path> isRow = file -> classes.isEmpty() || !classOf.apply(file).isEmpty();
    noteLeftOut(
        request, "as they are in no subfolder", pictures.stream().filter(isRow.negate()).toList());
    noteLeftOut(
        request,
        "as they hold no pictures",
        Folders.subfolders(split).stream()
            .filter(each -> !classes.contains(Folders.nameOf(each)))
            .toList());

    List<String> paths =
        pictures.stream()
            .filter(isRow)
            .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
            .sorted()
            .toList();
    Labels labels =
        new Labels(
            "the subfolders",
            Labels.Evidence.STATED,
            row -> Folders.shown(folder.resolve(paths.get(row))));
    paths.forEach(path -> labels.add(classOf.apply(folder.resolve(path)), true));
    Contents contents =
        new Contents.PictureRows(
            IntStream.range(0, paths.size()).toArray(),
            paths::get,
            () -> row -> () -> Pictures.bytesOf(folder.resolve(paths.get(row))));
    return ParsedTable.ofContents(
        paths.size(),
        contents,
        classes.isEmpty() ? null : labels,
        new FolderCopy(folder, split, paths));
  }

  private static void check(ReadRequest request, List<Path> pictures) {
    if (pictures.isEmpty()) {
      throw UserException.of(
          "%s is a folder with no pictures, and not one table in Parquet or JSON Lines shards; name a file, or the folder of one split",
          request.file());
    }
    request.requireEmbedding();
    // A file of labels would be matched by position, which a folder's order does not promise.
    if (request.wanted() != ReadRequest.Wanted.BOTH
        || request.options().columns().label() != null
        || request.embeds()) {
      throw UserException.of(
          "%s is a folder of pictures, whose subfolders are the classes; it takes no %s, %s or %s",
          request.file(), Setting.LABEL_FILE, Setting.LABEL_COLUMN, Setting.EMBEDDED_COLUMNS);
    }
  }

  private static void noteLeftOut(ReadRequest request, String reason, List<Path> paths) {
    if (!paths.isEmpty()) {
      request.note(
          "left out, %s: %s",
          reason,
          Message.list(
              paths.stream().map(request.file()::relativize).map(Folders::shown).toList(),
              ", ",
              LISTED));
    }
  }
}
