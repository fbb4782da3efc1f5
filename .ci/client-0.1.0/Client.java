import dev.caucus.core.Audit;
import dev.caucus.core.BallotKind;
import dev.caucus.core.Ballots;
import dev.caucus.core.ClassicSelectors;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.OrderedSelector;
import dev.caucus.core.Points;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import dev.caucus.core.Ties;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryBuilder;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.Sample;
import dev.caucus.memory.Shrinking;
import dev.caucus.memory.StorageException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A user of release 0.1.0. client.jar is this file as compiled against that release's jars, and
 * expected.txt is what it printed with them. Neither is ever made again.
 */
public final class Client {
  private static final Embedder<float[]> IDENTITY = values -> values.toArray(float[][]::new);

  private Client() {}

  /** Takes a folder for a new memory. */
  public static void main(String[] args) {
    Random random = new Random(1);
    int[] labels = IntStream.range(0, 240).map(row -> row / 60).toArray();
    float[][] features = new float[labels.length][4];
    for (int row = 0; row < labels.length; row++) {
      for (int k = 0; k < 4; k++) {
        features[row][k] = 2 * random.nextFloat() + (k == labels[row] ? 1 : 0);
      }
    }
    elect(Points.of(features, labels));
    List<Sample<float[]>> samples =
        IntStream.range(0, labels.length)
            .mapToObj(row -> new Sample<>(labels[row], features[row]))
            .toList();
    try (ExemplarMemory<float[]> memory =
        builder().selector(Selectors.equalShares()).shrinking(Shrinking.REBUILD).onHeap()) {
      remember(memory, samples);
    }
    Path folder = Path.of(args[0]);
    try (ExemplarMemory<float[]> memory = builder().open(folder)) {
      remember(memory, samples);
      try {
        builder().open(folder).close();
      } catch (StorageException refusal) {
        System.out.println(refusal.reason());
      }
    }
    try (MemoryView<float[]> view = builder().openReadOnly(folder)) {
      describe(view);
    }
  }

  private static void elect(Points points) {
    Election election =
        Election.builder(points)
            .backend(DistanceBackend.scalar())
            .ballotKind(BallotKind.localSet())
            .ties(Ties.HERDING)
            .progress((stage, done, total) -> {})
            .threads(2)
            .seed(7)
            .build();
    OrderedSelector firstRows = (own, seats) -> IntStream.range(0, seats).toArray();
    for (Selector selector :
        List.of(
            Selectors.seqPhragmen(),
            Selectors.pacedPhragmen(),
            Selectors.sejr(),
            Selectors.s2ejr(),
            Selectors.equalShares(),
            Selectors.herding(),
            Selectors.kMeans(),
            Selectors.kCenter(),
            Selectors.random(),
            firstRows)) {
      System.out.println(Arrays.toString(election.electPerClass(selector, 4).rows()));
    }
    for (Selector filter :
        List.of(ClassicSelectors.cnn(), ClassicSelectors.enn(), ClassicSelectors.drop3())) {
      System.out.println(Arrays.hashCode(election.elect(filter, points.size()).rows()));
    }
    Ballots ballots = Ballots.of(3, new int[][] {{0, 1}, {1}, {2}, {2}});
    int[] winners = Election.of(ballots).elect(Selectors.seqPhragmen(), 2).rows();
    Audit audit = Audit.of(ballots, winners, 2);
    System.out.println(Arrays.toString(winners) + audit.represented() + audit.satisfiesEjrPlus());
    System.out.println(election.ballots().approvals());
  }

  private static MemoryBuilder<float[]> builder() {
    return ExemplarMemory.builder(Codec.floats()).capacity(24).seed(3);
  }

  private static void remember(ExemplarMemory<float[]> memory, List<Sample<float[]>> samples) {
    System.out.println(memory.add(samples.subList(0, 120), IDENTITY));
    System.out.println(memory.add(samples.subList(120, 240), IDENTITY, Map.of("step", "2")));
    System.out.println(memory.change().remove(0, 1).removeClass(3).commit(IDENTITY));
    describe(memory);
  }

  private static void describe(MemoryView<float[]> view) {
    for (int label : view.classes()) {
      System.out.println(view.exemplars(label).stream().map(Arrays::hashCode).toList());
    }
    System.out.println(view.sample(8, new Random(2)).stream().map(Sample::label).toList());
    System.out.println(view.sampleBalanced(8, new Random(2)).stream().map(Sample::label).toList());
    System.out.println(view.nearestMean(IDENTITY).classify(new float[] {1, 1, 2, 1}));
    System.out.println(view.budget() + " " + view.samplesSeen() + " " + view.metadata());
    System.out.println(view.verify().isWhole());
  }
}
