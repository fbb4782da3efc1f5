package dev.caucus.cli.memory;

import com.google.gson.GsonBuilder;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.memory.Integrity;
import dev.caucus.memory.MemoryView;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = {
      "Writes the exemplars as .npy files, JSON Lines or PNG pictures, class by class.",
      "If the memory is damaged, it writes those that it can read, and exits 1."
    },
    footer = {"%nExample:", "  caucus memory export mem --out old"})
final class ExportCommand extends ReadOnlyCommand {
  private static final String SUMMARY = "memory.json";
  private static final Pattern OUTPUT =
      Pattern.compile(
          "(values|labels|ranks|ids)\\.npy|values-\\d{6,}\\.(npy|png)|values\\.jsonl|memory\\.json");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the values, labels.npy, ranks.npy, ids.npy and memory.json.")
  private Path target;

  @Option(names = "--overwrite", description = "Replaces an earlier export in that folder.")
  private boolean overwrite;

  @Override
  int run(MemoryView<byte[]> memory, PrintWriter out, PrintWriter err) throws IOException {
    List<Path> earlier = earlierExport();
    Integrity integrity = memory.verify();
    VerifyCommand.list(integrity, err);
    List<ExemplarRank> places = wholeExemplars(memory, integrity);
    if (!earlier.isEmpty() && places.isEmpty() && !integrity.isWhole()) {
      throw new UserException("no exemplar can be read, so the export in " + target + " stays");
    }
    // The summary is deleted first and written last, so only a complete export has one.
    Files.createDirectories(target);
    Files.deleteIfExists(target.resolve(SUMMARY));
    List<Path> written = new ArrayList<>(new ValueExport(memory, places, target).write(err));
    written.add(writeColumn("labels.npy", places, ExemplarRank::label));
    written.add(writeColumn("ranks.npy", places, ExemplarRank::rank));
    Map<Integer, long[]> ids = new HashMap<>();
    written.add(
        writeColumn(
            "ids.npy",
            places,
            place -> ids.computeIfAbsent(place.label(), memory::ids)[place.rank()]));
    earlier.removeAll(Set.copyOf(written));
    for (Path stale : earlier) {
      Files.deleteIfExists(stale);
    }
    writeSummary(memory, integrity);
    err.println("wrote " + places.size() + " of " + memory.size() + " exemplars to " + target);
    return integrity.isWhole() ? 0 : MemoryCommand.DAMAGED;
  }

  private List<Path> earlierExport() throws IOException {
    List<Path> found = new ArrayList<>();
    if (Files.exists(target)) {
      try (Stream<Path> files = Files.list(target)) {
        files
            .filter(file -> OUTPUT.matcher(file.getFileName().toString()).matches())
            .forEach(found::add);
      }
    }
    if (!found.isEmpty() && !overwrite) {
      throw new UserException(found.get(0) + " exists; name another folder, or add --overwrite");
    }
    return found;
  }

  private static List<ExemplarRank> wholeExemplars(MemoryView<?> memory, Integrity integrity) {
    Set<ExemplarRank> damaged =
        integrity.damaged().stream()
            .map(damage -> new ExemplarRank(damage.label(), damage.rank()))
            .collect(Collectors.toSet());
    List<ExemplarRank> places = new ArrayList<>();
    for (int label : memory.classes()) {
      for (int rank = 0; rank < memory.size(label); rank++) {
        places.add(new ExemplarRank(label, rank));
      }
    }
    places.removeAll(damaged);
    return places;
  }

  private Path writeColumn(
      String name, List<ExemplarRank> places, ToLongFunction<ExemplarRank> column)
      throws IOException {
    long[] values = places.stream().mapToLong(column).toArray();
    AtomicFiles.write(target.resolve(name), file -> NpyWriter.writeLongs(file, values));
    return target.resolve(name);
  }

  private void writeSummary(MemoryView<?> memory, Integrity integrity) throws IOException {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("commit", memory.commitNumber());
    summary.put("codec", memory.codecName());
    summary.put(memory.budget().perClass() ? "per_class" : "capacity", memory.budget().seats());
    summary.put("metadata", memory.metadata());
    if (!memory.classNames().isEmpty()) {
      summary.put("class_names", memory.classNames());
    }
    summary.put("seen", memory.samplesSeen());
    summary.put("damaged", integrity.damaged().size());
    String json =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(summary);
    AtomicFiles.writeString(target.resolve(SUMMARY), json + "\n");
  }
}
