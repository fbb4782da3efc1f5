package dev.caucus.demo.coreset;

import static dev.caucus.report.TableCell.fixed;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.reflect.TypeToken;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.coreset.Trainer.TestScore;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.report.ResultsCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The finished work of an output folder, in {@code progress.json}. Each entry is written after the
 * file that it describes, and {@code results.csv} is derived from it, so a run may die at any
 * point.
 */
final class TrialLog {
  // Gson would read an unknown method as null, which here means the whole training set.
  private static final JsonDeserializer<SelectionMethod> KNOWN_METHODS =
      (name, type, context) -> SelectionMethod.find(name.getAsString()).orElseThrow();
  private static final Gson JSON =
      new GsonBuilder()
          .setPrettyPrinting()
          .registerTypeAdapter(SelectionMethod.class, KNOWN_METHODS)
          .create();

  private record SavedLog(
      @Nullable TestScore extractor, Map<String, Subset> subsets, List<TrialResult> trials) {
    SavedLog {
      trials = List.copyOf(trials);
      subsets = new TreeMap<>(Map.copyOf(subsets));
    }
  }

  private final Path file;
  private final Path results;
  private final Map<String, Subset> subsets = new TreeMap<>();
  private final List<TrialResult> trials = new ArrayList<>();
  private @Nullable TestScore extractor;

  TrialLog(RunFolder folder) throws IOException {
    file = folder.resolve("progress.json");
    results = folder.resolve("results.csv");
    if (!Files.exists(file)) {
      if (Files.exists(results)) {
        throw new UserException(
            file + " is missing, so " + results + " would be overwritten; choose another --out");
      }
      return;
    }

    SavedLog saved =
        RunFolder.readJson(file, JSON, TypeToken.get(SavedLog.class))
            .orElseThrow(
                () -> new UserException(file + " is damaged; restore it, or choose another --out"));
    extractor = saved.extractor();
    subsets.putAll(saved.subsets());
    trials.addAll(saved.trials());
  }

  Optional<TestScore> extractor() {
    return Optional.ofNullable(extractor);
  }

  Optional<Subset> subset(String name) {
    return Optional.ofNullable(subsets.get(name));
  }

  List<TrialResult> trials() {
    return List.copyOf(trials);
  }

  boolean has(SubsetSpec spec, BenchmarkModel network, int run) {
    return trials.stream()
        .anyMatch(
            trial ->
                trial.run() == run
                    && trial.network() == network
                    && trial.subset().spec().equals(spec));
  }

  void add(TestScore score) throws IOException {
    extractor = score;
    save();
  }

  void add(String name, Subset subset) throws IOException {
    subsets.put(name, subset);
    save();
  }

  void add(TrialResult trial) throws IOException {
    trials.add(trial);
    trials.sort(
        Comparator.comparingInt((TrialResult one) -> one.subset().spec().perClass())
            .thenComparing(TrialResult::network)
            .thenComparing(
                one -> one.subset().spec().method(),
                Comparator.nullsLast(Comparator.naturalOrder()))
            .thenComparingInt(TrialResult::run));
    save();
    writeResults();
  }

  void writeResults() throws IOException {
    var rows = trials.stream().map(TrialLog::row).toList();
    ResultsCsv.write(results, "per_class,network,method,run,accuracy", rows);
  }

  private static List<?> row(TrialResult trial) {
    SubsetSpec spec = trial.subset().spec();
    return List.of(
        spec.size(), trial.network(), spec.name(), trial.run(), fixed(trial.accuracy(), 2));
  }

  private void save() throws IOException {
    AtomicFiles.writeString(file, JSON.toJson(new SavedLog(extractor, subsets, trials)) + "\n");
  }
}
