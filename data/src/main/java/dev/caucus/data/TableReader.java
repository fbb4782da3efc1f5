package dev.caucus.data;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.ArrayTable;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.SafetensorsFile;
import dev.caucus.data.parquet.ParquetTable;
import dev.caucus.data.sheet.SheetTable;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.ForeignFormats;
import dev.caucus.data.table.LabelFile;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.ReadRequest.Wanted;
import dev.caucus.data.table.Table;
import dev.caucus.data.table.TableFormat;
import dev.caucus.data.text.TextTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its content, and joins its features to their labels. */
public final class TableReader {
  private TableReader() {}

  public static Table read(Path data, @Nullable Path labelFile, ReadOptions options)
      throws IOException {
    if (options.skippedLines() < 0) {
      throw new UserException("--skip-lines must not be negative");
    }
    ReadRequest request =
        new ReadRequest(
            data, options, labelFile == null ? Wanted.BOTH : Wanted.FEATURES, new ArrayList<>());
    ParsedTable contents = contents(request, binaryFormat(data));
    int rows = contents.features().length;
    if (rows == 0) {
      throw request.noRows();
    }
    LabelFile separate =
        labelFile == null
            ? null
            : labels(new ReadRequest(labelFile, options, Wanted.LABELS, request.notes()), rows);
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
    int[] kept = rowsToKeep(request, contents, labels);
    Labels.Classes classes = labels.toClasses(request, kept);
    return new Table(
        IntStream.of(kept).mapToObj(row -> contents.features()[row]).toArray(float[][]::new),
        contents.encoding(),
        classes.ofRow(),
        classes.names(),
        labels.source(),
        List.copyOf(request.notes()),
        kept.length == rows ? IntUnaryOperator.identity() : row -> kept[row],
        contents.origin(),
        separate == null ? null : separate.origin());
  }

  private static int[] rowsToKeep(ReadRequest request, ParsedTable contents, Labels labels) {
    IntStream all = IntStream.range(0, labels.size());
    if (request.options().gaps() != ReadOptions.Gaps.SKIP) {
      return all.toArray();
    }
    IntPredicate whole =
        row -> !labels.isMissing(row, request) && !FeatureEncoding.hasGap(contents.features()[row]);
    int[] kept = all.filter(whole).toArray();
    if (kept.length == 0) {
      throw new UserException(
          request.file()
              + " has a gap in every row; fill them with --gaps fill, or leave columns out with --ignore");
    }
    if (kept.length < labels.size()) {
      request.note(
          "skipped %s with a gap, first row %s; the others keep their numbers"
              .formatted(
                  SummaryText.count(labels.size() - kept.length, "row"),
                  IntStream.range(0, labels.size())
                      .filter(whole.negate())
                      .findFirst()
                      .orElseThrow()));
    }
    return kept;
  }

  private static ParsedTable contents(ReadRequest request, Optional<TableFormat> binary)
      throws IOException {
    if (binary.isEmpty()) {
      return TextTable.read(request);
    }
    return switch (binary.get()) {
      case NPY -> ArrayTable.readNpy(request);
      case PARQUET -> ParquetTable.read(request);
      case XLSX -> SheetTable.read(request);
      default -> ArrayTable.readArchive(request, binary.get());
    };
  }

  private static LabelFile labels(ReadRequest request, int rows) throws IOException {
    Optional<TableFormat> binary = binaryFormat(request.file());
    if (binary.isEmpty()) {
      return TextTable.readLabels(request, rows);
    }
    return switch (binary.get()) {
      case NPY -> ArrayTable.readLabels(request);
      case NPZ, SAFETENSORS -> ArrayTable.readLabels(request, binary.get(), rows);
      default -> LabelFile.of(contents(request, binary));
    };
  }

  private static Optional<TableFormat> binaryFormat(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new UserException(
          file + " is a folder, not a data file; a table in several parts must be joined first");
    }
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(16);
    }
    if (NpyArray.hasMagic(start)) {
      return Optional.of(TableFormat.NPY);
    }
    if (SafetensorsFile.hasMagic(start)) {
      return Optional.of(TableFormat.SAFETENSORS);
    }
    // A page header or the footer follows Parquet's mark, and both start with the same byte.
    if (new String(start, StandardCharsets.ISO_8859_1).startsWith("PAR1\25")) {
      return Optional.of(TableFormat.PARQUET);
    }
    boolean zip = start.length > 2 && start[0] == 'P' && start[1] == 'K' && start[2] < '\t';
    return zip ? Optional.of(zippedFormat(file)) : Optional.empty();
  }

  private static TableFormat zippedFormat(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<String> names = zip.stream().map(ZipEntry::getName).toList();
      if (names.stream().anyMatch(name -> name.endsWith(".npy"))) {
        return TableFormat.NPZ;
      }
      if (names.stream().anyMatch(name -> name.matches("(?i)xl/workbook\\d*\\.xml"))) {
        return TableFormat.XLSX;
      }
      throw ForeignFormats.ofZip(file, names);
    } catch (ZipException damage) {
      throw new UserException(file + " is damaged or cut short: " + damage.getMessage(), damage);
    }
  }
}
