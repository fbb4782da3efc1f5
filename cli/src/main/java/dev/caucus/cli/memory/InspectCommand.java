package dev.caucus.cli.memory;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.caucus.memory.Integrity;
import dev.caucus.memory.MemoryView;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;

@Command(
    name = "inspect",
    description = "Shows a memory's settings and metadata, and how well each class is represented.",
    footer = {"%nExample:", "  caucus memory inspect mem"})
final class InspectCommand extends ReadOnlyCommand {
  @Override
  int run(MemoryView<byte[]> memory, PrintWriter out, PrintWriter err) {
    // JSON shows a user's text on one line, with its control characters escaped.
    Gson json = new GsonBuilder().disableHtmlEscaping().create();
    Integrity integrity = memory.verify();
    out.println("commit     " + memory.commitNumber());
    out.println("state      " + VerifyCommand.verdict(memory, integrity));
    out.println("budget     " + memory.budget());
    out.println("codec      " + json.toJson(memory.codecName()));
    out.println("metadata   " + json.toJson(memory.metadata()));
    out.println();
    List<String> names = memory.classNames();
    out.println(
        "      class  exemplars       seen  represented" + (names.isEmpty() ? "" : "  name"));
    memory
        .samplesSeen()
        .forEach(
            (label, seen) ->
                out.printf(
                    Locale.ROOT,
                    "%11d %10d %10d %11.1f%%%s%n",
                    label,
                    memory.size(label),
                    seen,
                    100 * memory.audit(label).representedShare(),
                    label >= 0 && label < names.size()
                        ? "  " + json.toJson(names.get(label))
                        : ""));
    return integrity.isWhole() ? 0 : MemoryCommand.DAMAGED;
  }
}
