package dev.caucus.cli.memory;

import dev.caucus.data.io.UserException;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryView;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code caucus memory}. */
@Command(
    name = "memory",
    description = {
      "Builds and manages a replay memory: a folder of selected samples (exemplars) of each"
          + " class.",
      "Each change is saved as one atomic commit."
    },
    subcommands = {
      InspectCommand.class,
      VerifyCommand.class,
      AddCommand.class,
      RebuildCommand.class,
      RemoveCommand.class,
      BackupCommand.class,
      ExportCommand.class
    },
    footer = {
      "%nExample:",
      "  caucus memory add mem --features f.npy --labels y.npy --capacity 2000",
      "  caucus memory inspect mem"
    })
public final class MemoryCommand implements Callable<Integer> {
  /** The exit status of a command that has met damage. */
  static final int DAMAGED = 1;

  static final String FOLDER_HELP = "The memory's folder.";

  @Override
  public Integer call() {
    throw new UserException(
        "say what to do: inspect, verify, add, rebuild, remove, backup or export; see 'caucus memory --help'");
  }

  /** Opens any memory as bytes, without writing to it. */
  static MemoryView<byte[]> read(Path folder) {
    return ExemplarMemory.builder(Codec.bytes()).openReadOnly(folder);
  }

  static String codecOf(Path folder) {
    try (MemoryView<byte[]> memory = read(folder)) {
      return memory.codecName();
    }
  }

  static String contentsOf(MemoryView<?> memory) {
    int exemplars = memory.size();
    int classes = memory.classes().length;
    return exemplars
        + (exemplars == 1 ? " exemplar of " : " exemplars of ")
        + classes
        + (classes == 1 ? " class" : " classes");
  }
}
