package dev.caucus.data.parquet;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.dictionary.DictionaryValuesWriter.PlainBinaryDictionaryValuesWriter;
import org.apache.parquet.column.values.factory.ValuesWriterFactory;
import org.apache.parquet.io.api.Binary;

/**
 * Gives a column's copy the whole dictionary of the original. Arrow and pandas take the categories
 * and their order from it. Other columns' copies must not hold the values of rows that are not
 * kept.
 */
record ArrowCategories(Set<Binary> values) implements ValuesWriterFactory {
  /** Collects the categories in the order in which Arrow meets them. */
  static ArrowCategories read(ParquetSource source, int leaf, ColumnDescriptor descriptor) {
    Set<Binary> values = new LinkedHashSet<>();
    for (ParquetPart part : source.parts()) {
      part.read(
          open -> {
            open.forEachChunk(
                leaf,
                pages -> {
                  DictionaryPage page = pages.readDictionaryPage();
                  if (page != null) {
                    Dictionary known = page.getEncoding().initDictionary(descriptor, page);
                    for (int id = 0; id <= known.getMaxId(); id++) {
                      values.add(known.decodeToBinary(id));
                    }
                  }
                });
            // Pages need not use the dictionary.
            ColumnCursor cursor = open.cursor(leaf);
            for (long left = part.values(leaf); left > 0; left--, cursor.advance()) {
              if (!cursor.isNull()) {
                values.add(cursor.value().getBinary());
              }
            }
          });
    }
    return new ArrowCategories(values);
  }

  @Override
  public void initialize(ParquetProperties properties) {}

  @Override
  public ValuesWriter newValuesWriter(ColumnDescriptor descriptor) {
    ValuesWriter writer =
        new PlainBinaryDictionaryValuesWriter(
            Integer.MAX_VALUE,
            Encoding.RLE_DICTIONARY,
            Encoding.PLAIN,
            HeapByteBufferAllocator.getInstance());
    values.forEach(writer::writeBytes);
    // This forgets the values, and keeps the dictionary.
    writer.reset();
    return writer;
  }
}
