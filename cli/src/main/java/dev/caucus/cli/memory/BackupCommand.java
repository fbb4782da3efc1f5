package dev.caucus.cli.memory;

import dev.caucus.memory.MemoryView;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "backup",
    description = {
      "Copies the memory into a new folder, and checks the copy.",
      "Another process may write to the memory meanwhile."
    },
    footer = {"%nExample:", "  caucus memory backup mem --out mem-step-8"})
final class BackupCommand extends ReadOnlyCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "COPY",
      description = "A new or empty folder.")
  private Path target;

  @Override
  int run(MemoryView<byte[]> memory, PrintWriter out, PrintWriter err) {
    long commit = memory.backup(target);
    err.println(
        "wrote commit %s to %s: %s".formatted(commit, target, MemoryCommand.contentsOf(memory)));
    return 0;
  }
}
