package dev.caucus.data.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.fixtures.Foreign;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.EndianUtils;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What other programs need of a copy, beside its values. make_parquet.py wrote the files. */
class ParquetCopyTest {
  private final List<String> leftOut = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void categoriesKeepTheirOrderAndOtherTextKeepsOnlyItsRows() throws IOException {
    ParquetSource copy = copy("ordered", 2, 0);

    assertThat(dictionary(copy, 5)).containsExactly("young", "grown", "old");
    assertThat(dictionary(copy, 4)).containsExactly("cyd", "ann");
    assertThat(leftOut).isEmpty();
  }

  @Test
  void anIntervalStaysOne() throws IOException {
    List<SchemaElement> schema = storedSchema(copy("interval", 3, 1).first());

    assertThat(schema).isEqualTo(storedSchema(Foreign.file("parquet/interval.parquet")));
    assertThat(schema.get(2).getConverted_type()).isEqualTo(ConvertedType.INTERVAL);
  }

  @Test
  void aRangeOfKeysIsNotGivenToOtherRows() throws IOException {
    Map<String, String> metadata = copy("range", 3, 2, 1, 0).metadata();

    assertThat(metadata.get("pandas")).containsPattern("\"index_columns\": \\[ *]");
    assertThat(new String(Base64.getDecoder().decode(metadata.get(ArrowSchema.KEY)), ISO_8859_1))
        .containsPattern("\"index_columns\": \\[ *]");
    assertThat(leftOut).singleElement().asString().contains("to_parquet(index=True)");
  }

  private ParquetSource copy(String name, int... rows) throws IOException {
    Path target = folder.resolve(name);
    ParquetCopy.write(
        open(Foreign.file("parquet/" + name + ".parquet")), rows, target, leftOut::add);
    return open(target);
  }

  private static ParquetSource open(Path file) {
    return ParquetSource.of(file, List.of(file)).orElseThrow();
  }

  private static List<String> dictionary(ParquetSource source, int leaf) {
    return ArrowCategories.read(source, leaf, source.schema().getColumns().get(leaf))
        .values()
        .stream()
        .map(Binary::toStringUsingUTF8)
        .toList();
  }

  private static List<SchemaElement> storedSchema(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int length = EndianUtils.readSwappedInteger(bytes, bytes.length - 8);
    return Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - length, length))
        .getSchema();
  }
}
