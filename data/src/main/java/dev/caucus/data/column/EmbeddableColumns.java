package dev.caucus.data.column;

import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ReadRequest;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns of pictures and of prose. One of them gives the features if nothing else does.
 */
public record EmbeddableColumns(
    ReadRequest request, Columns columns, BitSet pictures, BitSet prose) {
  /**
   * Returns the column to embed. If there is none, or if other features will do, it returns null.
   */
  public @Nullable String choose(BooleanSupplier hasOtherFeatures) {
    int[] found = (pictures.isEmpty() ? prose : pictures).stream().toArray();
    if (found.length == 0) {
      return null;
    }
    String kind = pictures.isEmpty() ? "text" : "pictures";
    List<String> names =
        IntStream.of(found)
            .mapToObj(columns::reference)
            .map(name -> name.replace(Columns.PICTURE_BYTES, ""))
            .toList();
    String advice = pictures.isEmpty() ? String.join(",", names) : names.get(0);
    if (!request.mayEmbed()) {
      request.note(
          "'caucus embed' would turn the %s in %s into features", kind, columns.list(found));
      return null;
    }
    if (!request.isForEmbedding() && hasOtherFeatures.getAsBoolean()) {
      request.note(
          "to use the %s instead of the other columns, pass %s %s",
          kind, Setting.EMBEDDED_COLUMNS, advice);
      return null;
    }
    if (found.length > 1) {
      throw UserException.of(
          "%s has %s in several columns: %s; say what to embed, as in %s %s",
          request.file(), kind, columns.list(found), Setting.EMBEDDED_COLUMNS, advice);
    }
    return names.get(0);
  }
}
