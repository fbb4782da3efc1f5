package dev.caucus.cli.memory;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.OutvotedWarning;
import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.cli.options.ThreadOption;
import dev.caucus.core.Ballots;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.io.UserException;
import dev.caucus.memory.Change;
import dev.caucus.memory.Commit;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryBuilder;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code add} and {@code rebuild} share: their options, and the commit. */
final class EditOptions {
  @Mixin private EditTarget target;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "Keep at most N exemplars in all. A new memory needs this or --per-class.")
  private @Nullable Integer capacity;

  @Option(
      names = "--per-class",
      paramLabel = "K",
      description = "Keep at most K exemplars of each class.")
  private @Nullable Integer perClass;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed for random methods. Default: 0.")
  private long seed;

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;
  @Mixin private ThreadOption threads;

  EditTarget target() {
    return target;
  }

  MemoryBuilder<RawValue> builder(String codec, SelectionMethod method, TerminalProgress progress) {
    if (capacity != null && perClass != null) {
      throw new UserException("give --capacity or --per-class, not both");
    }
    if ((capacity != null && capacity < 1) || (perClass != null && perClass < 1)) {
      throw new UserException(
          (capacity != null ? "--capacity" : "--per-class") + " must be at least 1");
    }
    ballots.check(method);
    return ExemplarMemory.builder(new RawValue.RawCodec(codec))
        .ballotKind(ballots.kind())
        .backend(backend.open())
        .threads(threads.count())
        .seed(seed)
        .progress(progress::update);
  }

  /** Warns if many exemplars of the classes that the samples brought have no supporter. */
  void warnOfOutvoted(
      MemoryView<?> memory,
      List<Sample<RawValue>> samples,
      SelectionMethod method,
      PrintWriter err) {
    long kept = 0;
    long outvoted = 0;
    for (int label : samples.stream().mapToInt(Sample::label).distinct().toArray()) {
      Ballots stored = memory.ballots(label);
      kept += stored.candidates();
      outvoted +=
          IntStream.range(0, stored.candidates())
              .filter(rank -> stored.supportersOf(rank).length == 0)
              .count();
    }
    if (OutvotedWarning.appliesTo(ballots.kindFor(method))
        && OutvotedWarning.isMany(outvoted, kept)) {
      err.println(OutvotedWarning.text(method, outvoted, kept, "exemplars"));
    }
  }

  /** Gives a new memory its budget. */
  void applyBudget(MemoryBuilder<RawValue> builder) {
    if (capacity != null) {
      builder.capacity(capacity);
    } else if (perClass != null) {
      builder.perClass(perClass);
    } else {
      throw new UserException(
          "there is no memory in "
              + target.folder()
              + " yet; a new one needs --capacity or --per-class");
    }
  }

  /** Commits a change that brings samples, whose features the stored exemplars' must match. */
  Commit commit(
      MemoryView<RawValue> memory,
      Change<RawValue> change,
      SampleFiles files,
      List<Sample<RawValue>> samples)
      throws IOException {
    boolean holdsFeatures = memory.metadata().containsKey(EditTarget.HOLDS_FEATURES);
    if (holdsFeatures && !files.keepsFeatures()) {
      throw new UserException("the memory keeps the features themselves; leave out --values");
    }
    if (!holdsFeatures && files.keepsFeatures() && memory.size() > 0) {
      throw new UserException(
          "the memory is not known to store plain features; give the samples to store"
              + " with --values");
    }
    StoredFeatures features =
        target
            .features(memory)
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
    change.metadata(files.keepsFeatures() ? Map.of(EditTarget.HOLDS_FEATURES, "true") : Map.of());
    return commit(change, features);
  }

  Commit commit(Change<RawValue> change, @Nullable StoredFeatures features) {
    if (capacity != null) {
      change.capacity(capacity);
    } else if (perClass != null) {
      change.perClass(perClass);
    }
    return target.commit(change, features);
  }
}
