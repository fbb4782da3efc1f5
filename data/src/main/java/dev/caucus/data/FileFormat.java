package dev.caucus.data;

import dev.caucus.data.folder.FolderReader;
import dev.caucus.data.input.InputFile;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.ArrayReader;
import dev.caucus.data.npy.NpzArchive;
import dev.caucus.data.npy.SafetensorsFile;
import dev.caucus.data.parquet.ParquetReader;
import dev.caucus.data.sheet.SheetReader;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.text.ArffReader;
import dev.caucus.data.text.DelimitedReader;
import dev.caucus.data.text.JsonLinesReader;
import dev.caucus.data.text.LibsvmReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The formats that are read, in the order in which they are tried. Each has a test, a reader and
 * its extensions. Text comes last, as opening a file as text refuses all else.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
enum FileFormat {
  PICTURES(Kind.FOLDER, FolderReader::recognises, FolderReader::read),
  NPY(Kind.BINARY, ArrayReader::recognises, ArrayReader::read, "npy"),
  SAFETENSORS(Kind.BINARY, SafetensorsFile::recognises, SafetensorsFile::read, "safetensors"),
  PARQUET(Kind.BINARY, ParquetReader::recognises, ParquetReader::read, "parquet", "pq"),
  NPZ(Kind.BINARY, NpzArchive::recognises, NpzArchive::read, "npz"),
  XLSX(Kind.BINARY, SheetReader::recognises, SheetReader::read, "xlsx"),
  ARFF(Kind.TEXT, ArffReader::recognises, ArffReader::read, "arff"),
  JSON_ARRAY(
      Kind.TEXT, request -> request.input().text().isJsonArray(), JsonLinesReader::read, "json"),
  JSON_LINES(Kind.TEXT, JsonLinesReader::recognises, JsonLinesReader::read, "jsonl", "ndjson"),
  LIBSVM(Kind.TEXT, LibsvmReader::recognises, LibsvmReader::read, "libsvm", "svm", "svmlight"),
  DELIMITED(Kind.TEXT, anyOther -> true, DelimitedReader::read, "csv", "tsv");

  /** A copy of text may be gzipped, and may have any extension that promises nothing else. */
  enum Kind {
    FOLDER,
    BINARY,
    TEXT
  }

  final Kind kind;
  final IOFunction<ReadRequest, ParsedTable> reader;
  final List<String> extensions;
  private final IOPredicate<ReadRequest> test;

  FileFormat(
      Kind kind,
      IOPredicate<ReadRequest> test,
      IOFunction<ReadRequest, ParsedTable> reader,
      String... extensions) {
    this.kind = kind;
    this.test = test;
    this.reader = reader;
    this.extensions = List.of(extensions);
  }

  static FileFormat of(ReadRequest request) throws IOException {
    int tried = 0;
    while (!values()[tried].test.test(request)) {
      tried++;
    }
    FileFormat format = values()[tried];
    if (request.input().isFolder() && format != PARQUET && format != JSON_LINES) {
      throw UserException.of(
          "%s is neither Parquet nor JSON Lines", request.input().parts().get(0));
    }
    return format;
  }

  /** The format that a file's name promises, looking through {@code .gz}. */
  static @Nullable FileFormat named(Path file) {
    String extension = InputFile.extensionOf(file);
    return Stream.of(values())
        .filter(format -> format.extensions.contains(extension))
        .findFirst()
        .orElse(null);
  }
}
