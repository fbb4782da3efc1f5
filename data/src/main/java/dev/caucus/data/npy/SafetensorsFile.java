package dev.caucus.data.npy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.SizeLimits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A safetensors file: a length, a JSON header, and little-endian tensors in C order. */
public final class SafetensorsFile implements ArrayArchive {
  private record Tensor(String dtype, int[] shape, long from, long to) {}

  private static final String METADATA = "__metadata__";
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final Pattern PLAIN_TYPE = Pattern.compile("([FIU])(8|16|32|64)");

  private final Path file;
  private final long dataStart;
  private final Map<String, Tensor> tensors = new LinkedHashMap<>();
  private final @Nullable JsonElement metadata;

  SafetensorsFile(Path file) throws IOException {
    this.file = file;
    try (InputStream in = Files.newInputStream(file)) {
      long length =
          ByteBuffer.wrap(in.readNBytes(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getLong();
      if (length > MAX_HEADER_BYTES) {
        throw SizeLimits.exceeded(
            file.toString(), MAX_HEADER_BYTES, "bytes in a safetensors header");
      }
      dataStart = Long.BYTES + length;
      JsonObject header =
          JsonParser.parseString(new String(in.readNBytes((int) length), UTF_8)).getAsJsonObject();
      metadata = header.remove(METADATA);
      header.asMap().forEach((name, entry) -> tensors.put(name, tensorOf(entry.getAsJsonObject())));
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | ArithmeticException
        | UnsupportedOperationException damage) {
      throw new UserException(file + " has a damaged safetensors header", damage);
    }
  }

  /** Whether a file starts with a length below 4 GiB and a JSON object. No text does. */
  public static boolean hasMagic(byte[] start) {
    return start.length > 9 && ByteBuffer.wrap(start).getInt(4) == 0 && start[8] == '{';
  }

  @Override
  public List<String> names() {
    return List.copyOf(tensors.keySet());
  }

  @Override
  public NpyArray array(String name) throws IOException {
    Tensor tensor = tensors.get(name);
    if (tensor == null) {
      throw new UserException(
          file
              + " has no array "
              + CellText.quote(name)
              + "; it has "
              + CellText.list(names().stream().map(CellText::quote).toList(), ", ", 12));
    }
    String described = file + "[" + SummaryText.printable(name) + "]";
    NpyType type =
        typeOf(tensor.dtype())
            .orElseThrow(
                () ->
                    new UserException(
                        described
                            + " has the dtype "
                            + CellText.quote(tensor.dtype())
                            + "; save it as float32"));
    double bytes =
        IntStream.of(tensor.shape()).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b);
    if (bytes != tensor.to() - tensor.from()) {
      throw new UserException(described + " is damaged: its shape does not fit its offsets");
    }
    return new NpyArray(
        new MappedArrayBytes(file, described),
        new NpyHeader(type, false, tensor.shape(), dataStart + tensor.from()));
  }

  @Override
  public List<String> writeRows(int total, int[] wanted, OutputStream out) throws IOException {
    List<String> omissions = new ArrayList<>();
    List<byte[]> rows = new ArrayList<>();
    JsonObject header = new JsonObject();
    long offset = 0;
    for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
      try {
        NpyArray array = array(entry.getKey());
        int[] shape = array.shape();
        boolean cut = shape.length > 0 && array.rows() == total;
        if (cut) {
          shape[0] = wanted.length;
        }
        byte[][] kept = cut ? array.rawRows(wanted) : array.rawRows();
        long end = offset + (long) kept.length * array.columns() * array.type().bytes();
        header.add(
            entry.getKey(), entryOf(new Tensor(entry.getValue().dtype(), shape, offset, end)));
        rows.addAll(Arrays.asList(kept));
        offset = end;
      } catch (UserException unreadable) {
        omissions.add(String.valueOf(unreadable.getMessage()));
      }
    }
    if (metadata != null) {
      header.add(METADATA, metadata);
    }
    byte[] text = header.toString().getBytes(UTF_8);
    int padding = Math.floorMod(-text.length, Long.BYTES);
    out.write(
        ByteBuffer.allocate(Long.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong((long) text.length + padding)
            .array());
    out.write(text);
    out.write(" ".repeat(padding).getBytes(UTF_8));
    for (byte[] row : rows) {
      out.write(row);
    }
    return omissions;
  }

  @Override
  public void close() {}

  private static Tensor tensorOf(JsonObject entry) {
    long[] offsets = counts(entry.get("data_offsets"));
    if (offsets.length != 2 || !entry.has("dtype") || offsets[1] >= 1L << 52) {
      throw new IllegalArgumentException("no dtype or no offsets");
    }
    int[] shape = LongStream.of(counts(entry.get("shape"))).mapToInt(Math::toIntExact).toArray();
    return new Tensor(entry.get("dtype").getAsString(), shape, offsets[0], offsets[1]);
  }

  private static long[] counts(@Nullable JsonElement list) {
    if (list == null
        || list.getAsJsonArray().asList().stream().anyMatch(each -> each.getAsLong() < 0)) {
      throw new IllegalArgumentException("no list of counts");
    }
    return list.getAsJsonArray().asList().stream().mapToLong(JsonElement::getAsLong).toArray();
  }

  private static JsonObject entryOf(Tensor tensor) {
    JsonArray shape = new JsonArray();
    IntStream.of(tensor.shape()).forEach(shape::add);
    JsonArray offsets = new JsonArray();
    LongStream.of(tensor.from(), tensor.to()).forEach(offsets::add);
    JsonObject entry = new JsonObject();
    entry.addProperty("dtype", tensor.dtype());
    entry.add("shape", shape);
    entry.add("data_offsets", offsets);
    return entry;
  }

  private static Optional<NpyType> typeOf(String dtype) {
    Matcher plain = PLAIN_TYPE.matcher(dtype);
    if (plain.matches()) {
      return NpyType.parse(
          "<"
              + plain.group(1).toLowerCase(Locale.ROOT)
              + Integer.parseInt(plain.group(2)) / Byte.SIZE);
    }
    return dtype.equals("BF16")
        ? Optional.of(NpyType.BFLOAT16)
        : dtype.equals("BOOL") ? NpyType.parse("|b1") : Optional.empty();
  }
}
