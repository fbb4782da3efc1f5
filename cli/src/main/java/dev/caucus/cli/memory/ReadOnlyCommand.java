package dev.caucus.cli.memory;

import dev.caucus.memory.MemoryView;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A subcommand that opens a memory of any codec without writing to it. */
abstract class ReadOnlyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = MemoryCommand.FOLDER_HELP)
  private Path folder;

  @Override
  public final Integer call() throws IOException {
    try (MemoryView<byte[]> memory = MemoryCommand.read(folder)) {
      return run(memory, spec.commandLine().getOut(), spec.commandLine().getErr());
    }
  }

  /** Returns the exit status. */
  abstract int run(MemoryView<byte[]> memory, PrintWriter out, PrintWriter err) throws IOException;
}
