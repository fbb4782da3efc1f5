package dev.caucus.app.command.memory;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.caucus.core.Audit;
import dev.caucus.memory.Integrity;
import dev.caucus.memory.MemoryView;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = "Shows a memory's settings and metadata, and how well each class is represented.",
    footer = {"%nExample:", "  caucus memory inspect mem"})
final class InspectCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = MemoryCommand.FOLDER_HELP)
  private Path folder;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    // JSON shows a user's text on one line, with its control characters escaped.
    Gson json = new GsonBuilder().disableHtmlEscaping().create();
    try (MemoryView<byte[]> memory = MemoryCommand.read(folder)) {
      Integrity integrity = memory.verify();
      out.println("commit     " + memory.commitNumber());
      out.println("state      " + VerifyCommand.verdict(memory, integrity));
      out.println("budget     " + memory.budget());
      out.println("codec      " + json.toJson(memory.codecName()));
      out.println("metadata   " + json.toJson(memory.metadata()));
      out.println();
      out.println("      class  exemplars       seen  represented");
      memory
          .samplesSeen()
          .forEach(
              (label, seen) -> {
                Audit audit = memory.audit(label);
                out.printf(
                    Locale.ROOT,
                    "%11d %10d %10d %11.1f%%%n",
                    label,
                    memory.size(label),
                    seen,
                    100 * audit.representedShare());
              });
      return integrity.isWhole() ? 0 : MemoryCommand.DAMAGED;
    }
  }
}
