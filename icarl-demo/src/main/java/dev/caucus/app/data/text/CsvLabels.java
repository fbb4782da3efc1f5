package dev.caucus.app.data.text;

import dev.caucus.app.data.table.CellText;
import dev.caucus.app.data.table.Columns;
import dev.caucus.app.data.table.LabelFile;
import dev.caucus.app.data.table.Labels;
import dev.caucus.app.data.table.ReadRequest;
import dev.caucus.app.data.table.SizeLimits;
import dev.caucus.app.data.table.TableFormat;
import dev.caucus.app.run.UserException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a text file of labels: one a line, or a column of a CSV file. */
public final class CsvLabels {
  /** Stands for no separator: a line is one label, even if it has a comma. */
  private static final char UNSPLIT = '\u001f';

  private CsvLabels() {}

  /**
   * Reads the labels, below a header if there is one.
   *
   * @param rows how many labels there should be, which helps to tell a header from a label
   */
  public static LabelFile read(ReadRequest request, int rows) throws IOException {
    TextFile file = new TextFile(request.file(), request.options().encoding());
    List<TextRecord> records = new ArrayList<>();
    CsvRecords.read(
        file,
        1,
        separator(file.sample(0)),
        cells -> {
          SizeLimits.check(file.name(), records.size(), 8L * cells.size());
          records.add(cells);
        });
    if (records.isEmpty()) {
      throw request.noRows();
    }
    file.reportEncoding(request);
    TextRecord first = records.get(0);
    Columns columns = new Columns(file.name(), first.values());
    String named = request.options().labelColumn();
    int column =
        named != null
            ? columns.find(named, "--label-column")
            : IntStream.range(0, first.size())
                .filter(i -> Columns.isLabelName(first.get(i)))
                .max()
                .orElse(first.used() - 1);
    String top = first.get(column);
    boolean unique = records.stream().filter(cells -> cells.get(column).equals(top)).count() == 1;
    boolean wordLike = unique && !NumberNotation.isNumber(top);
    boolean header =
        (wordLike && (Columns.isLabelName(top) || top.equals(named) || records.size() == rows + 1))
            || (first.get(0).isEmpty() && column > 0);
    if (header) {
      request.note("took " + CellText.quote(top) + " in " + file.name() + " as a header");
    }
    Columns described =
        header ? columns : new Columns(file.name(), Collections.nCopies(first.size(), ""));
    String source =
        first.size() == 1 ? file.name() : described.describe(column) + " of " + file.name();
    RowSpans spans = new RowSpans(file);
    Labels labels = new Labels(source, false, spans::place);
    for (TextRecord cells : records.subList(header ? 1 : 0, records.size())) {
      spans.add(cells.firstLine(), cells.lastLine());
      if (cells.used() > first.size()) {
        throw new UserException(
            "%s: expected %s fields, found %s"
                .formatted(spans.place(labels.size()), first.size(), cells.used()));
      }
      labels.add(cells.get(column), cells.quoted().get(column));
    }
    return new LabelFile(labels, spans.origin(TableFormat.DELIMITED));
  }

  private static char separator(List<String> sample) {
    for (char separator : new char[] {'\t', ';', ','}) {
      if (CsvRecords.of(sample, separator).stream().allMatch(cells -> cells.size() > 1)) {
        return separator;
      }
    }
    return UNSPLIT;
  }
}
