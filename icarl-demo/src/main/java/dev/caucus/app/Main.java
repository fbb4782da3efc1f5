package dev.caucus.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.app.cli.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code caucus} program. */
@Command(
    name = "caucus",
    description = "Elects the samples that a learning system remembers.",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    footer = {"%nExample:", "  caucus select iris.csv --method seqp --per-class 5"})
public final class Main {
  private static final List<String> COMMANDS =
      List.of("Icarl", "Select", "Evaluate", "Coreset", "Memory", "Doctor");

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("java.awt.headless", "true");
    VectorModule.load();
    if (args.length > 0 && args[0].equals("select")) {
      VectorModule.warmUp();
    }
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main());
    for (String name : COMMANDS) {
      String folder = name.toLowerCase(Locale.ROOT);
      try {
        line.addSubcommand(Class.forName("dev.caucus.app." + folder + "." + name + "Command"));
      } catch (ClassNotFoundException absent) {
        continue;
      }
    }
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((mistake, ignored) -> Failures.ofUsage(mistake, err))
        .setExecutionExceptionHandler((failure, command, parsed) -> Failures.ofRun(failure, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError full) {
      return Failures.ofRun(full, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }
}
