import dev.caucus.core.Audit;
import dev.caucus.core.BallotAccuracy;
import dev.caucus.core.BallotKind;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.Selectors;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.ExemplarBatch;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.ExemplarStream;
import dev.caucus.memory.MemoryBuilder;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.Sample;
import dev.caucus.memory.StreamPolicy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A user of what release 0.2.0 added. client.jar is this file as compiled against that release's
 * jars, and expected.txt is what it printed with them. Neither is ever made again.
 */
public final class Client {
  private static final Embedder<float[]> IDENTITY = values -> values.toArray(float[][]::new);

  private Client() {}

  /** Takes a folder for new memories. */
  public static void main(String[] args) {
    Random random = new Random(1);
    int[] labels = IntStream.range(0, 1200).map(row -> row % 4).toArray();
    float[][] features = new float[labels.length][4];
    for (int row = 0; row < labels.length; row++) {
      for (int k = 0; k < 4; k++) {
        features[row][k] = 2 * random.nextFloat() + (k == labels[row] ? 1 : 0);
      }
    }
    elect(Points.of(features, labels));
    List<Sample<float[]>> samples = Sample.listOf(labels, features);
    edit(Path.of(args[0]), samples);
    stream(StreamPolicy.balancedReservoir(), samples);
    stream(StreamPolicy.reservoir(), samples);
  }

  private static void elect(Points points) {
    Election exact = Election.of(points);
    for (SelectionMethod method : SelectionMethod.values()) {
      int[] rows = exact.electPerClass(method.selector(), 3).rows();
      System.out.println(method + " " + Arrays.toString(rows));
    }
    Election approximate =
        Election.builder(points).ballotKind(BallotKind.tolerant()).approximate(2).build();
    int[] rows = approximate.elect(Selectors.robustPhragmen(), 12).rows();
    System.out.println(Arrays.toString(rows));
    System.out.println(Audit.of(approximate.ballots(), rows, 12).isOfApproximateBallots());
    for (BallotAccuracy accuracy : approximate.accuracy()) {
      System.out.println(accuracy.probes() + " " + accuracy.exactShare() + " " + accuracy.isPoor());
    }
  }

  private static MemoryBuilder<float[]> builder() {
    return ExemplarMemory.builder(Codec.floats())
        .capacity(24)
        .selector(Selectors.robustPhragmen())
        .balanceArrivals(true)
        .threads(2);
  }

  private static void edit(Path folder, List<Sample<float[]>> samples) {
    try (ExemplarMemory<float[]> memory = builder().open(folder.resolve("memory"))) {
      System.out.println(memory.add(samples.subList(0, 1000), IDENTITY));
      System.out.println(memory.add(samples.subList(1000, 1200), IDENTITY));
      long[] ids = memory.ids(1);
      memory.change().replace(ids[0], new float[] {1, 2, 3, 4}).remove(ids[1]).commit(IDENTITY);
      System.out.println(Arrays.toString(memory.find(ids[0]).orElseThrow().value()));
      memory.backup(folder.resolve("backup"));
    }
    try (MemoryView<float[]> backup = builder().openReadOnly(folder.resolve("backup"))) {
      describe(backup);
    }
  }

  private static void stream(StreamPolicy<float[]> policy, List<Sample<float[]>> samples) {
    try (ExemplarMemory<float[]> memory = builder().onHeap()) {
      try (ExemplarStream<float[]> stream = memory.stream(policy.withWindow(6))) {
        stream.beforeCommit(() -> Map.of("checkpoint", "last"));
        for (int from = 0; from < samples.size(); from += 3) {
          stream.offer(samples.subList(from, from + 3));
        }
        System.out.println(stream.position());
      }
      describe(memory);
    }
  }

  private static void describe(MemoryView<float[]> view) {
    for (ExemplarBatch<float[]> batch : view.sampler().batches(12, new Random(2))) {
      System.out.println(Arrays.toString(batch.ids()));
      System.out.println(batch.values().stream().map(Arrays::hashCode).toList());
    }
    var batch = view.sampler().ofClasses(0, 2).balanced().draw(4, new Random(3));
    System.out.println(Arrays.toString(batch.labels()));
    System.out.println(view.samplesSeen() + " " + view.metadata().get("checkpoint"));
  }
}
