package dev.caucus.cli.memory;

import dev.caucus.memory.Integrity;
import dev.caucus.memory.MemoryView;
import java.io.PrintWriter;
import picocli.CommandLine.Command;

@Command(
    name = "verify",
    description = "Checks every byte, and lists any damage. Exits 0 only if there is none.",
    footer = {"%nExample:", "  caucus memory verify mem"})
final class VerifyCommand extends ReadOnlyCommand {
  @Override
  int run(MemoryView<byte[]> memory, PrintWriter out, PrintWriter err) {
    Integrity integrity = memory.verify();
    list(integrity, out);
    out.println(verdict(memory, integrity));
    return integrity.isWhole() ? 0 : MemoryCommand.DAMAGED;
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
