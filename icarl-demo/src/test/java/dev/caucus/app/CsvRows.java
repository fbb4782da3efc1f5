package dev.caucus.app;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads results files. */
public final class CsvRows {
  private CsvRows() {}

  /** Returns the rows under the header, which must be the given one. */
  public static List<List<String>> read(Path file, List<String> header) throws IOException {
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
      List<List<String>> rows = csv.stream().map(CsvRecord::getFields).toList();
      assertThat(rows.get(0)).isEqualTo(header);
      assertThat(rows).allMatch(row -> row.size() == header.size());
      return rows.subList(1, rows.size());
    }
  }
}
