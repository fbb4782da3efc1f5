package dev.caucus.app.command.memory;

import dev.caucus.memory.MemoryView;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    description =
        "Copies the last commit into a new folder and checks it. A writer may go on meanwhile.",
    footer = {"%nExample:", "  caucus memory backup mem --out mem-step-8"})
final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = MemoryCommand.FOLDER_HELP)
  private Path folder;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "COPY",
      description = "A new or empty folder.")
  private Path out;

  @Override
  public Integer call() {
    try (MemoryView<byte[]> memory = MemoryCommand.read(folder)) {
      long commit = memory.backup(out);
      spec.commandLine()
          .getErr()
          .println(
              "wrote commit %s to %s: %s".formatted(commit, out, MemoryCommand.contentsOf(memory)));
    }
    return 0;
  }
}
