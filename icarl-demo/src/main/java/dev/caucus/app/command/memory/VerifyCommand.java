package dev.caucus.app.command.memory;

import dev.caucus.memory.Integrity;
import dev.caucus.memory.MemoryView;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Checks every byte, and lists the damage. Exits 0 only if the memory is whole.",
    footer = {"%nExample:", "  caucus memory verify mem"})
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = MemoryCommand.FOLDER_HELP)
  private Path folder;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    try (MemoryView<byte[]> memory = MemoryCommand.read(folder)) {
      Integrity integrity = memory.verify();
      list(integrity, out);
      out.println(verdict(memory, integrity));
      return integrity.isWhole() ? 0 : MemoryCommand.DAMAGED;
    }
  }

  static void list(Integrity integrity, PrintWriter out) {
    integrity.fileProblems().forEach(out::println);
    integrity.damaged().forEach(out::println);
  }

  static String verdict(MemoryView<?> memory, Integrity integrity) {
    if (integrity.isWhole()) {
      return "whole: " + MemoryCommand.contentsOf(memory);
    }
    return "damaged: %s of %s exemplars can be read; 'caucus memory export' saves them%s"
        .formatted(
            memory.size() - integrity.damaged().size(),
            memory.size(),
            integrity.fileProblems().isEmpty()
                ? ", and 'caucus memory remove --damaged' removes the others"
                : "");
  }
}
