package dev.caucus.cli.doctor;

import dev.caucus.cli.options.OpenClStartup;
import dev.caucus.core.DistanceBackend;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.nn.Torch;
import dev.caucus.embed.internal.torch.TorchEngine;
import dev.caucus.gpu.OpenClBackend;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Tells what runs on this machine. */
@Command(
    name = "doctor",
    description =
        "Shows what works on this machine: Java, storage, PyTorch, and the back ends that"
            + " compute distances.",
    footer = {"%nExample:", "  caucus doctor --check"})
public final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--check",
      description =
          "Also time each back end, and check that it finds the right neighbours. The exit"
              + " status is 1 if one does not.")
  private boolean check;

  @Override
  public Integer call() throws IOException {
    Runtime runtime = Runtime.getRuntime();
    print("caucus", Provenance.programVersion());
    print(
        "java",
        "%s, %s cores, heap of up to %s MB"
            .formatted(
                Runtime.version(), runtime.availableProcessors(), runtime.maxMemory() >> 20));
    print("flags", String.join(" ", ManagementFactory.getRuntimeMXBean().getInputArguments()));
    print("store", storeStatus());
    print("training", orReason(Torch::description));
    print("cuda", TorchEngine.cudaStatus());
    print("auto", DistanceBackend.auto().description());
    List<DistanceBackend> backends = new ArrayList<>(List.of(DistanceBackend.scalar()));
    try {
      backends.add(DistanceBackend.simd());
    } catch (UnsupportedOperationException reason) {
      print("simd", unavailable(reason));
    }
    List<DistanceBackend> devices = OpenClStartup.devices();
    if (devices.isEmpty()) {
      print("opencl", orReason(() -> OpenClBackend.create().description()));
    }
    backends.addAll(devices);
    if (!check) {
      backends.forEach(backend -> print("back end", backend.description()));
      return 0;
    }
    BackendCheck workload = new BackendCheck();
    boolean allExact = true;
    for (DistanceBackend backend : backends) {
      BackendCheck.Verdict result = workload.run(backend);
      print("back end", backend.description() + ": " + result.text());
      allExact &= result.exact();
    }
    return allExact ? 0 : 1;
  }

  private static String storeStatus() throws IOException {
    Path folder = Files.createTempDirectory("caucus-doctor");
    try {
      return orReason(
          () -> {
            try (var memory = ExemplarMemory.builder(Codec.floats()).capacity(1).open(folder)) {
              memory.add(
                  List.of(new Sample<>(0, new float[] {1})), rows -> rows.toArray(float[][]::new));
              memory.exemplar(0, 0);
            }
            return "a memory on disk opens, commits and reads";
          });
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static String orReason(Supplier<String> probe) {
    try {
      return probe.get();
    } catch (UnsupportedOperationException | UserException | UncheckedIOException reason) {
      return unavailable(reason);
    }
  }

  private static String unavailable(RuntimeException reason) {
    return "unavailable: " + reason.getMessage();
  }

  private void print(String topic, String finding) {
    spec.commandLine().getOut().printf("%-9s %s%n", topic, finding);
  }
}
