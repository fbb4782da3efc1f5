package dev.caucus.cli.memory;

import dev.caucus.data.io.UserException;
import dev.caucus.memory.Change;
import dev.caucus.memory.Commit;
import dev.caucus.memory.MemoryView;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every edit from the shell takes: the memory, its exemplars' features, and metadata. */
final class EditTarget {
  /** The metadata key that marks a memory whose values are their own features. */
  static final String HOLDS_FEATURES = "caucus.values-are-features";

  @Parameters(paramLabel = "DIR", description = MemoryCommand.FOLDER_HELP)
  private Path folder;

  @Option(
      names = "--stored-features",
      paramLabel = "FILE",
      description =
          "The stored exemplars' features under the current model: a .npy matrix or a .npz, in the order of an export. Not needed if the memory keeps features.")
  private @Nullable Path storedFeatures;

  @Option(
      names = "--meta",
      paramLabel = "KEY=VALUE",
      description = "Metadata to store with this change, such as step=3. It can be repeated.")
  private Map<String, String> metadata = new LinkedHashMap<>();

  Path folder() {
    return folder;
  }

  /** The stored exemplars' features, if they are to be had. */
  Optional<StoredFeatures> features(MemoryView<RawValue> memory) throws IOException {
    if (storedFeatures != null) {
      return Optional.of(StoredFeatures.fromFile(storedFeatures, memory, folder));
    }
    boolean ownFeatures = memory.metadata().containsKey(HOLDS_FEATURES) || memory.size() == 0;
    return ownFeatures ? Optional.of(StoredFeatures.fromValues()) : Optional.empty();
  }

  Commit commit(Change<RawValue> change, @Nullable StoredFeatures features) {
    change.metadata(metadata);
    try {
      return features == null ? change.commit() : change.commit(features);
    } catch (IllegalArgumentException refused) {
      throw new UserException(String.valueOf(refused.getMessage()), refused);
    }
  }

  static void report(Commit commit, MemoryView<?> memory, PrintWriter err) {
    err.println(
        "commit %s: %s added, %s dropped%s; now %s"
            .formatted(
                commit.number(),
                commit.added(),
                commit.dropped(),
                commit.filledByHerding() == 0
                    ? ""
                    : ", " + commit.filledByHerding() + " free places filled by herding",
                MemoryCommand.contentsOf(memory)));
    if (commit.offsetsLost() > 0) {
      err.println(
          ("warning: %s classes lost their offsets, which correct the exemplars' mean"
                  + " to the mean of the whole class. Keeping an offset needs readable"
                  + " exemplars, and --stored-features with as many features as before")
              .formatted(commit.offsetsLost()));
    }
  }
}
