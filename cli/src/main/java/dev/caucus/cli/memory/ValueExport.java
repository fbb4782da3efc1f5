package dev.caucus.cli.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.memory.Codec;
import dev.caucus.memory.MemoryView;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;

/** Writes some exemplars' values into a folder, in the format that suits their codec. */
record ValueExport(MemoryView<byte[]> memory, List<ExemplarRank> places, Path folder) {
  /** Returns the files that it wrote. */
  List<Path> write(PrintWriter err) throws IOException {
    String codec = memory.codecName();
    if (codec.equals(Codec.strings().name())) {
      return List.of(writeFile("values.jsonl", this::writeTexts));
    }
    if (codec.equals(Codec.pictures().name())) {
      return writeEach(
          "png", (value, out) -> ImageIO.write(Codec.pictures().decode(value), "png", out));
    }
    if (values().stream().map(value -> value.length).distinct().limit(2).count() < 2) {
      return List.of(writeFile("values.npy", out -> writeArray(values(), out)));
    }
    err.println("the lengths differ, so each row is in its own values-ROW.npy");
    return writeEach("npy", (value, out) -> writeArray(List.of(value), out));
  }

  /** Reads each value when it is asked for. */
  private List<byte[]> values() {
    return new AbstractList<>() {
      @Override
      public byte[] get(int row) {
        return memory.exemplar(places.get(row).label(), places.get(row).rank());
      }

      @Override
      public int size() {
        return places.size();
      }
    };
  }

  private void writeTexts(OutputStream out) throws IOException {
    List<String> names = memory.classNames();
    for (int row = 0; row < places.size(); row++) {
      JsonObject line = new JsonObject();
      line.addProperty("text", Codec.strings().decode(values().get(row)));
      int label = places.get(row).label();
      if (label >= 0 && label < names.size()) {
        line.addProperty("label", names.get(label));
      } else {
        line.addProperty("label", label);
      }
      out.write((line + "\n").getBytes(UTF_8));
    }
  }

  private void writeArray(List<byte[]> rows, OutputStream out) throws IOException {
    ValueFormat format = ValueFormat.ofCodec(memory.codecName());
    int[] shape = format.shapeOf(rows.isEmpty() ? 0 : rows.get(0).length);
    NpyWriter.writeRaw(out, format.type(), shape, rows);
  }

  private List<Path> writeEach(String extension, IOBiConsumer<byte[], OutputStream> writer)
      throws IOException {
    List<Path> written = new ArrayList<>();
    for (byte[] value : values()) {
      String name = String.format(Locale.ROOT, "values-%06d.%s", written.size(), extension);
      written.add(writeFile(name, out -> writer.accept(value, out)));
    }
    return written;
  }

  private Path writeFile(String name, IOConsumer<OutputStream> content) throws IOException {
    AtomicFiles.write(folder.resolve(name), content);
    return folder.resolve(name);
  }
}
