package dev.caucus.app.table;

import dev.caucus.app.cli.UserException;
import dev.caucus.app.npy.NpyArray;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its content, and joins its features to their labels. */
final class TableReader {
  private TableReader() {}

  static Table read(Path data, @Nullable Path labelFile, TableOptions options) throws IOException {
    if (options.skippedLines < 0) {
      throw new UserException("--skip-lines must not be negative");
    }
    Request request = new Request(data, options, labelFile == null, new ArrayList<>());
    Contents contents = contents(request);
    int rows = contents.features().length;
    if (rows == 0) {
      throw noRows(data);
    }
    LabelFile separate =
        labelFile == null
            ? null
            : labels(new Request(labelFile, options, true, request.notes()), rows);
    Labels labels =
        separate == null ? Objects.requireNonNull(contents.labels()) : separate.labels();
    if (labels.size() != rows) {
      throw new UserException(
          String.format(
              Locale.ROOT,
              "%s has %d rows, but %s has %d labels, so row %d has no partner; check %s",
              data,
              rows,
              labels.source(),
              labels.size(),
              Math.min(rows, labels.size()),
              separate == null ? "--label-column" : "--labels, and that no header is counted"));
    }
    Labels.Classes classes = labels.toClasses(request);
    return new Table(
        contents.features(),
        classes.ofRow(),
        classes.names(),
        labels.source(),
        List.copyOf(request.notes()),
        contents.origin(),
        separate == null ? null : separate.origin());
  }

  static UserException noRows(Path file) {
    return new UserException(file + " has no rows of data");
  }

  private static Contents contents(Request request) throws IOException {
    Optional<Format> binary = binaryFormat(request.file());
    if (binary.isPresent()) {
      return binary.get() == Format.NPY ? ArrayTable.readNpy(request) : ArrayTable.readNpz(request);
    }
    TextFile file = new TextFile(request.file(), request.options().encoding);
    Format named = Format.named(request.file()).orElse(null);
    Contents contents;
    if (named == Format.ARFF || ArffTable.recognises(file)) {
      contents = ArffTable.read(request, file);
    } else {
      List<String> sample = file.sample(request.options().skippedLines);
      boolean libsvm =
          named == Format.LIBSVM
              || (request.options().separator == null && LibsvmTable.recognises(sample));
      contents = libsvm ? LibsvmTable.read(request, file) : CsvTable.read(request, file, sample);
    }
    file.reportEncoding(request);
    return contents;
  }

  private static LabelFile labels(Request request, int rows) throws IOException {
    Optional<Format> binary = binaryFormat(request.file());
    if (binary.equals(Optional.of(Format.NPZ))) {
      throw new UserException(
          request.file()
              + " is an archive; --labels takes a .npy or a text file, and"
              + " --label-column names an array of the data's own .npz");
    }
    return binary.isPresent() ? LabelFile.readNpy(request) : LabelFile.readText(request, rows);
  }

  private static Optional<Format> binaryFormat(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new UserException(file + " is a folder, not a data file");
    }
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(8);
    }
    if (NpyArray.hasMagic(start)) {
      return Optional.of(Format.NPY);
    }
    boolean zip = start.length > 2 && start[0] == 'P' && start[1] == 'K' && start[2] < '\t';
    return zip ? Optional.of(Format.NPZ) : Optional.empty();
  }
}
