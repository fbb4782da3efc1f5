package dev.caucus.core;

import static java.util.Objects.requireNonNull;

import dev.caucus.core.internal.Filter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The voting rules, and the baselines that they are compared with. All are stateless.
 *
 * <p>A voting rule that would elect nobody elects the most approved candidate. Herding, k-center
 * and k-means work within a class; over several, they share the seats in proportion to size.
 */
public final class Selectors {
  private static final OrderedSelector SEQ_PHRAGMEN = new SeqPhragmen();
  private static final OrderedSelector PACED_PHRAGMEN = new PacedPhragmen();
  private static final OrderedSelector HERDING = new Herding();
  private static final OrderedSelector RANDOM = new Lottery();
  private static final OrderedSelector K_CENTER = new KCenter();
  private static final Selector SEJR = new SimpleEjr(Demands.NEVER_CONTENT);
  private static final Selector S2EJR = new SimpleEjr(2);
  private static final Selector EQUAL_SHARES = new EqualShares();
  private static final Selector K_MEANS = new KMeans();
  private static final Selector APPROVED = filter(Selectors::approvedRows);

  private Selectors() {}

  /**
   * Seq-Phragmén (SeqP). Every prefix of its order provides proportional justified representation
   * (PJR). It stops when no approved candidate is left.
   */
  public static OrderedSelector seqPhragmen() {
    return SEQ_PHRAGMEN;
  }

  /**
   * Herding that seats seq-Phragmén's winners as late as PJR allows. Every prefix provides PJR, and
   * its mean stays close to that of the class. It counts SeqP's whole order, however few seats are
   * asked for, which is slow where thousands of samples approve of most of each other.
   */
  public static OrderedSelector pacedPhragmen() {
    return PACED_PHRAGMEN;
  }

  /** Simple EJR, also known as the Greedy Justified Candidate Rule. It provides EJR+. */
  public static Selector sejr() {
    return SEJR;
  }

  /** Simple 2-EJR: SEJR in which a voter with two winners is content. It provides 2-EJR. */
  public static Selector s2ejr() {
    return S2EJR;
  }

  /** The method of Equal Shares (ES). It provides EJR+. */
  public static Selector equalShares() {
    return EQUAL_SHARES;
  }

  /**
   * Raises a rule's target size t for as long as its committee fits the seats, so that fewer are
   * left for completion. The search bisects, and ends at a t that fits while the next 32 do not.
   *
   * @param rule {@link #sejr()}, {@link #s2ejr()} or {@link #equalShares()}
   * @throws IllegalArgumentException for any other selector
   */
  public static Selector largestTarget(Selector rule) {
    if (rule instanceof JustifiedRule justified) {
      return new LargestTarget(justified);
    }
    throw new IllegalArgumentException(
        "only SEJR, S2EJR and Equal Shares have a target to search for, not " + rule);
  }

  /** iCaRL's herding: each winner brings the winners' mean closest to the mean of the class. */
  public static OrderedSelector herding() {
    return HERDING;
  }

  /** A uniform draw from the election's seed. */
  public static OrderedSelector random() {
    return RANDOM;
  }

  /** Greedy k-center: a random sample, then always the one farthest from all winners. */
  public static OrderedSelector kCenter() {
    return K_CENTER;
  }

  /** The sample nearest each centre of a k-means clustering, all distinct. */
  public static Selector kMeans() {
    return K_MEANS;
  }

  /** A {@linkplain #filter filter} that drops the samples that nobody approves of. */
  public static Selector approved() {
    return APPROVED;
  }

  /**
   * Makes a selector that decides its own size. The function sees the whole data set, once, even
   * when classes are elected one by one, and returns the rows to keep. {@link Election#elect} gives
   * just those, whatever the seats; where a size is exact, herding cuts or fills them to it.
   */
  public static Selector filter(Function<Election, int[]> keep) {
    requireNonNull(keep, "keep");
    return (Filter) (election, seats) -> election.keptBy(keep).clone();
  }

  private static int[] approvedRows(Election election) {
    Ballots ballots = election.ballots();
    return IntStream.range(0, ballots.candidates()).filter(c -> ballots.support(c) > 0).toArray();
  }

  private static final class Herding implements OrderedSelector {
    @Override
    public int[] select(Election election, int seats) {
      int count = Math.min(seats, election.points().size());
      return new Herd(election).takeNext(count);
    }

    @Override
    public String toString() {
      return "herding";
    }
  }

  private static final class Lottery implements OrderedSelector {
    @Override
    public int[] select(Election election, int seats) {
      SplittableRandom random = new SplittableRandom(election.seed());
      int[] rows = IntStream.range(0, election.candidates()).toArray();
      int count = Math.min(seats, rows.length);
      for (int seat = 0; seat < count; seat++) {
        int drawn = random.nextInt(seat, rows.length);
        int winner = rows[drawn];
        rows[drawn] = rows[seat];
        rows[seat] = winner;
      }
      return Arrays.copyOf(rows, count);
    }

    @Override
    public String toString() {
      return "random";
    }
  }
}
