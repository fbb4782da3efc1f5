package dev.caucus.data.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What Arrow notes of the leaves in a file's metadata, because Parquet's types cannot say it. */
final class ArrowSchema {
  static final String KEY = "ARROW:schema";

  // Slots of the tables Message, Schema, Field and Duration, in Arrow's FlatBuffers.
  private static final int HEADER = 2;
  private static final int FIELDS = 1;
  private static final int TYPE_TAG = 2;
  private static final int TYPE = 3;
  private static final int DICTIONARY = 4;
  private static final int CHILDREN = 5;
  private static final int UNIT = 0;

  private static final byte DURATION = 18;
  private static final short MILLISECONDS = 1;

  private final ByteBuffer bytes;
  private final BitSet categorical = new BitSet();
  private final Map<Integer, Short> durationUnits = new HashMap<>();
  private int leaves;

  /** It says nothing if Arrow did not write the file. */
  ArrowSchema(Map<String, String> metadata) {
    String text = metadata.getOrDefault(KEY, "");
    bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text)).order(ByteOrder.LITTLE_ENDIAN);
    if (!text.isEmpty()) {
      // The length comes first, and since Arrow 0.15 a mark before it.
      int message = follow(bytes.getInt(0) == -1 ? 8 : 4);
      addLeaves(follow(slot(follow(slot(message, HEADER)), FIELDS)));
    }
  }

  boolean isCategorical(int leaf) {
    return categorical.get(leaf);
  }

  /** By leaf. Parquet holds a duration as a bare number. */
  Map<Integer, Short> durationUnits() {
    return durationUnits;
  }

  private void addLeaves(int fields) {
    for (int i = 1; i <= bytes.getInt(fields); i++) {
      int field = follow(fields + i * Integer.BYTES);
      int before = leaves;
      if (slot(field, CHILDREN) != 0) {
        addLeaves(follow(slot(field, CHILDREN)));
      }
      if (leaves == before) {
        categorical.set(leaves, slot(field, DICTIONARY) != 0);
        if (bytes.get(slot(field, TYPE_TAG)) == DURATION) {
          int unit = slot(follow(slot(field, TYPE)), UNIT);
          durationUnits.put(leaves, unit == 0 ? MILLISECONDS : bytes.getShort(unit));
        }
        leaves++;
      }
    }
  }

  /** Where a table has a slot's value, or 0 if it is not set. */
  private int slot(int table, int slot) {
    int layout = table - bytes.getInt(table);
    int entry = (slot + 2) * Short.BYTES;
    int offset = entry < bytes.getChar(layout) ? bytes.getChar(layout + entry) : 0;
    return offset == 0 ? 0 : table + offset;
  }

  private int follow(int position) {
    return Math.toIntExact(position + Integer.toUnsignedLong(bytes.getInt(position)));
  }
}
