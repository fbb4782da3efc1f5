package dev.caucus.data.text;

import dev.caucus.data.table.LabelFile;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.TableFormat;
import java.io.IOException;
import java.util.List;

/** Tells the kinds of text apart, and hands a file to the reader of its kind. */
public final class TextTable {
  private TextTable() {}

  public static ParsedTable read(ReadRequest request) throws IOException {
    TextFile file = new TextFile(request.file(), request.options().encoding());
    TableFormat named = TableFormat.named(request.file()).orElse(null);
    ParsedTable contents;
    if (named == TableFormat.ARFF || ArffTable.recognises(file)) {
      contents = ArffTable.read(request, file);
    } else {
      List<String> sample = file.sample(request.options().skippedLines());
      boolean libsvm =
          named == TableFormat.LIBSVM
              || (request.options().separator() == null && LibsvmTable.recognises(sample));
      if (JsonLinesTable.recognises(sample)) {
        contents = JsonLinesTable.read(request, file);
      } else {
        contents = libsvm ? LibsvmTable.read(request, file) : CsvTable.read(request, file, sample);
      }
    }
    file.reportEncoding(request);
    return contents;
  }

  /** Reads a file of labels, of which there should be so many. */
  public static LabelFile readLabels(ReadRequest request, int rows) throws IOException {
    TextFile file = new TextFile(request.file(), request.options().encoding());
    return JsonLinesTable.recognises(file.sample(0))
        ? LabelFile.of(JsonLinesTable.read(request, file))
        : CsvLabels.read(request, file, rows);
  }
}
