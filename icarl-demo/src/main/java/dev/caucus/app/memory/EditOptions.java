package dev.caucus.app.memory;

import dev.caucus.app.cli.BackendOption;
import dev.caucus.app.cli.BallotOption;
import dev.caucus.app.cli.Meter;
import dev.caucus.app.cli.ThreadOption;
import dev.caucus.app.cli.UserException;
import dev.caucus.memory.Change;
import dev.caucus.memory.Commit;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryBuilder;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code add} and {@code rebuild} share: their options, and the commit. */
final class EditOptions {
  /** The metadata key that marks a memory whose values are their own features. */
  private static final String HOLDS_FEATURES = "caucus.values-are-features";

  @Parameters(paramLabel = "DIR", description = MemoryCommand.FOLDER_HELP)
  private Path folder;

  @Option(
      names = "--stored-features",
      paramLabel = "FILE",
      description =
          "The stored exemplars' features under the current model: a .npy matrix, in the order of an export. Not needed if the memory keeps features.")
  private @Nullable Path storedFeatures;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description =
          "Sets the budget to N exemplars in all. A new memory needs this or --per-class.")
  private @Nullable Integer capacity;

  @Option(names = "--per-class", paramLabel = "K", description = "Sets the budget to K a class.")
  private @Nullable Integer perClass;

  @Option(
      names = "--meta",
      paramLabel = "KEY=VALUE",
      description = "Metadata for the same commit, such as step=3. It can be repeated.")
  private Map<String, String> metadata = new LinkedHashMap<>();

  @Option(names = "--seed", paramLabel = "N", description = "For methods that draw (default 0).")
  private long seed;

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;
  @Mixin private ThreadOption threads;

  Path folder() {
    return folder;
  }

  MemoryBuilder<Row> builder(String codec, Meter meter) {
    if (capacity != null && perClass != null) {
      throw new UserException("give --capacity or --per-class, not both");
    }
    if ((capacity != null && capacity < 1) || (perClass != null && perClass < 1)) {
      throw new UserException(
          (capacity != null ? "--capacity" : "--per-class") + " must be at least 1");
    }
    return ExemplarMemory.builder(new Row.Encoding(codec))
        .ballotKind(ballots.kind())
        .backend(backend.open())
        .threads(threads.count())
        .seed(seed)
        .progress(meter::update);
  }

  /** Gives a new memory its budget. */
  void applyBudget(MemoryBuilder<Row> builder) {
    if (capacity != null) {
      builder.capacity(capacity);
    } else if (perClass != null) {
      builder.perClass(perClass);
    } else {
      throw new UserException(
          "there is no memory in " + folder + " yet; a new one needs --capacity or --per-class");
    }
  }

  /** The stored exemplars' features, if they are to be had. */
  Optional<StoredFeatures> features(MemoryView<Row> memory) throws IOException {
    if (storedFeatures != null) {
      return Optional.of(StoredFeatures.fromFile(storedFeatures, memory, folder));
    }
    boolean ownFeatures = memory.metadata().containsKey(HOLDS_FEATURES) || memory.size() == 0;
    return ownFeatures ? Optional.of(StoredFeatures.fromValues()) : Optional.empty();
  }

  /** Commits a change that brings samples, whose features the stored exemplars' must match. */
  Commit commit(
      MemoryView<Row> memory, Change<Row> change, SampleFiles files, List<Sample<Row>> samples)
      throws IOException {
    boolean holdsFeatures = memory.metadata().containsKey(HOLDS_FEATURES);
    if (holdsFeatures && !files.keepsFeatures()) {
      throw new UserException("the memory keeps the features themselves; leave out --values");
    }
    if (!holdsFeatures && files.keepsFeatures() && memory.size() > 0) {
      throw new UserException("the memory's values are not marked as features; give --values");
    }
    StoredFeatures features =
        features(memory)
            .orElseThrow(
                () ->
                    new UserException(
                        "the stored exemplars need features from the current model too: export"
                            + " them, embed values.npy, and give the result as --stored-features"));
    int dimension = Objects.requireNonNull(samples.get(0).value().features()).length;
    if (memory.size() > 0 && features.dimension(memory) != dimension) {
      throw new UserException(
          "the samples have %s features, but the stored exemplars have %s"
              .formatted(dimension, features.dimension(memory)));
    }
    change.metadata(files.keepsFeatures() ? Map.of(HOLDS_FEATURES, "true") : Map.of());
    return commit(change, features);
  }

  Commit commit(Change<Row> change, @Nullable StoredFeatures features) {
    if (capacity != null) {
      change.capacity(capacity);
    } else if (perClass != null) {
      change.perClass(perClass);
    }
    change.metadata(metadata);
    try {
      return features == null ? change.commit() : change.commit(features);
    } catch (IllegalArgumentException refused) {
      throw new UserException(String.valueOf(refused.getMessage()), refused);
    }
  }

  static void report(Commit commit, MemoryView<?> memory, PrintWriter err) {
    err.println(
        "commit %s: %s added, %s dropped, %s seats filled by herding; now %s"
            .formatted(
                commit.number(),
                commit.added(),
                commit.dropped(),
                commit.filledByHerding(),
                MemoryCommand.contentsOf(memory)));
    if (commit.offsetsLost() > 0) {
      err.println(
          "warning: %s classes now have plain means; offsets need --stored-features of an unchanged size"
              .formatted(commit.offsetsLost()));
    }
  }
}
