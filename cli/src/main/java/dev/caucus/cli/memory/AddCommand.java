package dev.caucus.cli.memory;

import dev.caucus.cli.options.MethodConverter;
import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.core.SelectionMethod;
import dev.caucus.memory.Change;
import dev.caucus.memory.Commit;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryBuilder;
import dev.caucus.memory.Sample;
import dev.caucus.memory.Shrinking;
import dev.caucus.memory.StorageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "add",
    description =
        "Adds the most representative of some new samples, and shrinks the old classes to"
            + " make room.",
    footer = {
      "%nExamples:",
      "  caucus memory add texts --features tickets.npz --per-class 20 --method robust",
      "",
      "  caucus memory add mem --features f1.npy --labels y1.npy --values x1.npy \\",
      "      --capacity 2000",
      "  caucus memory export mem --out old    # then embed old/values.npy as g.npy",
      "  caucus memory add mem --features f2.npy --labels y2.npy --values x2.npy \\",
      "      --stored-features g.npy"
    })
final class AddCommand implements Callable<Integer> {
  /** The options whose absence changes how a memory elects. */
  private static final List<String> ELECTION_OPTIONS =
      List.of("--method", "--ballots", "--shrink", "--balance-arrivals");

  @Spec private CommandSpec spec;
  @Mixin private SampleFiles files;
  @Mixin private EditOptions edit;

  @Option(
      names = "--method",
      paramLabel = "M",
      converter = MethodConverter.class,
      description =
          "How to choose the exemplars: robust (recommended), paced (default), or any"
              + " method of 'caucus select'.")
  private SelectionMethod method = SelectionMethod.PACED;

  @Option(
      names = "--shrink",
      paramLabel = "HOW",
      description =
          "How old classes shrink. trim (default) drops the exemplars that were chosen"
              + " last, and rebuild chooses again with the method.")
  private Shrinking shrinking = Shrinking.TRIM;

  @Option(
      names = "--balance-arrivals",
      description =
          "If a class comes in several adds, such as one for each domain, keep equally many"
              + " exemplars from each. By default, larger adds get more.")
  private boolean balanceArrivals;

  @Option(
      names = "--no-normalize",
      description = "For a new memory: do not scale the features to length 1.")
  private boolean raw;

  @Override
  public Integer call() throws IOException {
    Optional<String> existing = existingCodec();
    String codec = files.codecFor(existing.orElse(ValueFormat.UNDECIDED));
    try (TerminalProgress progress = new TerminalProgress()) {
      MemoryBuilder<RawValue> builder =
          edit.builder(codec, method, progress)
              .selector(method.selector())
              .shrinking(shrinking)
              .balanceArrivals(balanceArrivals);
      if (existing.isEmpty()) {
        edit.applyBudget(builder);
      }
      if (raw) {
        builder.normalize(false);
      }
      SampleFiles.NewSamples read = files.read(codec);
      try (ExemplarMemory<RawValue> memory = builder.open(edit.target().folder())) {
        List<Sample<RawValue>> samples = read.labelledFor(memory);
        Change<RawValue> change = memory.change().add(samples);
        List<String> missing = noteOptions(memory.metadata(), change);
        Commit commit = edit.commit(memory, change, files, samples);
        progress.close();
        PrintWriter err = spec.commandLine().getErr();
        EditTarget.report(commit, memory, err);
        for (String option : missing) {
          err.printf(
              "warning: the last add had %s, but this one used the default; give it with every add%n",
              option);
        }
        edit.warnOfOutvoted(memory, samples, method, err);
      }
    }
    return 0;
  }

  /** Stores this add's options with its change, and returns those that only the last add had. */
  private List<String> noteOptions(Map<String, String> metadata, Change<RawValue> change) {
    List<String> missing = new ArrayList<>();
    for (String name : ELECTION_OPTIONS) {
      String key = "caucus.add." + name.substring(2);
      OptionSpec option = spec.findOption(name);
      List<String> given = option.originalStringValues();
      if (given.isEmpty() && metadata.containsKey(key)) {
        missing.add(metadata.get(key));
      }
      if (Objects.equals(option.getValue(), option.initialValue())) {
        change.removeMetadata(key);
      } else {
        change.metadata(Map.of(key, option.arity().min() == 0 ? name : name + " " + given.get(0)));
      }
    }
    return missing;
  }

  private Optional<String> existingCodec() {
    try {
      return Optional.of(MemoryCommand.codecOf(edit.target().folder()));
    } catch (StorageException failure) {
      // If the folder holds other files, opening it for writing refuses it.
      if (failure.reason() == StorageException.Reason.NOT_A_MEMORY) {
        return Optional.empty();
      }
      throw failure;
    }
  }
}
