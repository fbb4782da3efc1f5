package dev.caucus.app.data;

import dev.caucus.app.data.npy.ArrayTable;
import dev.caucus.app.data.npy.NpyArray;
import dev.caucus.app.data.table.LabelFile;
import dev.caucus.app.data.table.Labels;
import dev.caucus.app.data.table.ParsedTable;
import dev.caucus.app.data.table.ReadOptions;
import dev.caucus.app.data.table.ReadRequest;
import dev.caucus.app.data.table.Table;
import dev.caucus.app.data.table.TableFormat;
import dev.caucus.app.data.text.CsvLabels;
import dev.caucus.app.data.text.TextTable;
import dev.caucus.app.run.UserException;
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
public final class TableReader {
  private TableReader() {}

  public static Table read(Path data, @Nullable Path labelFile, ReadOptions options)
      throws IOException {
    if (options.skippedLines() < 0) {
      throw new UserException("--skip-lines must not be negative");
    }
    ReadRequest request = new ReadRequest(data, options, labelFile == null, new ArrayList<>());
    ParsedTable contents = contents(request);
    int rows = contents.features().length;
    if (rows == 0) {
      throw request.noRows();
    }
    LabelFile separate =
        labelFile == null
            ? null
            : labels(new ReadRequest(labelFile, options, true, request.notes()), rows);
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

  private static ParsedTable contents(ReadRequest request) throws IOException {
    Optional<TableFormat> binary = binaryFormat(request.file());
    if (binary.isPresent()) {
      return binary.get() == TableFormat.NPY
          ? ArrayTable.readNpy(request)
          : ArrayTable.readNpz(request);
    }
    return TextTable.read(request);
  }

  private static LabelFile labels(ReadRequest request, int rows) throws IOException {
    Optional<TableFormat> binary = binaryFormat(request.file());
    if (binary.equals(Optional.of(TableFormat.NPZ))) {
      throw new UserException(
          request.file()
              + " is an archive; --labels takes a .npy or a text file, and"
              + " --label-column names an array of the data's own .npz");
    }
    return binary.isPresent() ? ArrayTable.readLabels(request) : CsvLabels.read(request, rows);
  }

  private static Optional<TableFormat> binaryFormat(Path file) throws IOException {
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
      return Optional.of(TableFormat.NPY);
    }
    boolean zip = start.length > 2 && start[0] == 'P' && start[1] == 'K' && start[2] < '\t';
    return zip ? Optional.of(TableFormat.NPZ) : Optional.empty();
  }
}
