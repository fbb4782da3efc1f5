package dev.caucus.data.npy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.EndianUtils;
import org.jspecify.annotations.Nullable;

/** A safetensors file: a length, a JSON header, and little-endian tensors in C order. */
public final class SafetensorsFile implements ArrayArchive {
  private record Tensor(String dtype, int[] shape, long from, long to) {}

  private static final String METADATA = "__metadata__";
  private static final int MAX_HEADER_BYTES = 100_000_000;
  private static final Pattern PLAIN_TYPE = Pattern.compile("([FIU])(8|16|32|64)");

  private final Path file;
  private final long dataStart;
  private final Map<String, Tensor> tensors = new LinkedHashMap<>();
  private final @Nullable JsonElement metadata;

  SafetensorsFile(Path file) throws IOException {
    this.file = file;
    try (InputStream in = Files.newInputStream(file)) {
      long length = EndianUtils.readSwappedLong(in.readNBytes(Long.BYTES), 0);
      if (length > MAX_HEADER_BYTES) {
        throw SizeLimits.exceeded(file, MAX_HEADER_BYTES, "bytes in a safetensors header");
      }
      // Parsed, a header takes many times its size.
      SizeLimits.checkBuffer(file, 4 * length, "for a safetensors header; save fewer tensors");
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
    refuseOverlap();
  }

  private void refuseOverlap() {
    List<Map.Entry<String, Tensor>> inOrder =
        tensors.entrySet().stream()
            .filter(each -> each.getValue().to() > each.getValue().from())
            .sorted(Comparator.comparingLong(each -> each.getValue().from()))
            .toList();
    for (int i = 1; i < inOrder.size(); i++) {
      if (inOrder.get(i).getValue().from() < inOrder.get(i - 1).getValue().to()) {
        throw UserException.of(
            "%s is damaged: the tensors %s and %s overlap",
            file,
            CellText.quote(inOrder.get(i - 1).getKey()),
            CellText.quote(inOrder.get(i).getKey()));
      }
    }
  }

  /** Whether a file starts with a length below 4 GiB and a JSON object. No text does. */
  public static boolean recognises(ReadRequest request) {
    return request.input().hasMagic(".{4}\\x00{4}\\{.");
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    return ArchiveReader.read(request, SafetensorsFile::new);
  }

  @Override
  public List<String> names() {
    return List.copyOf(tensors.keySet());
  }

  @Override
  public NpyArray array(String name) throws IOException {
    Tensor tensor = tensors.get(name);
    if (tensor == null) {
      throw UserException.of(
          "%s has no array %s; it has %s", file, CellText.quote(name), CellText.quoteAll(names()));
    }
    String described = file + "[" + SummaryText.printable(name) + "]";
    NpyType type = typeOf(tensor.dtype()).orElse(null);
    if (type == null) {
      throw UserException.of(
          "%s has the dtype %s; save it as float32", described, CellText.quote(tensor.dtype()));
    }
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
  public void writeRows(
      BiPredicate<String, NpyArray> cuts, int[] wanted, OutputStream out, Consumer<String> leftOut)
      throws IOException {

    List<byte[]> rows = new ArrayList<>();
    JsonObject header = new JsonObject();
    long offset = 0;
    for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
      try {
        NpyArray array = array(entry.getKey());
        int[] shape = array.shape();
        boolean cut = shape.length > 0 && cuts.test(entry.getKey(), array);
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
        leftOut.accept(String.valueOf(unreadable.getMessage()));
      }
    }
    if (metadata != null) {
      header.add(METADATA, metadata);
    }
    byte[] text = header.toString().getBytes(UTF_8);
    int padding = Math.floorMod(-text.length, Long.BYTES);
    EndianUtils.writeSwappedLong(out, (long) text.length + padding);
    out.write(text);
    out.write(" ".repeat(padding).getBytes(UTF_8));
    for (byte[] row : rows) {
      out.write(row);
    }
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
    JsonObject entry = new JsonObject();
    entry.addProperty("dtype", tensor.dtype());
    entry.add("shape", new Gson().toJsonTree(tensor.shape()));
    entry.add("data_offsets", new Gson().toJsonTree(List.of(tensor.from(), tensor.to())));
    return entry;
  }

  private static Optional<NpyType> typeOf(String dtype) {
    Matcher plain = PLAIN_TYPE.matcher(dtype);
    if (plain.matches()) {
      int bytes = Integer.parseInt(plain.group(2)) / Byte.SIZE;
      return NpyType.parse("<" + plain.group(1).toLowerCase(Locale.ROOT) + bytes);
    }
    return dtype.equals("BF16")
        ? Optional.of(NpyType.BFLOAT16)
        : dtype.equals("BOOL") ? NpyType.parse("|b1") : Optional.empty();
  }
}
