package dev.caucus.core;

import static java.util.Objects.requireNonNull;

import dev.caucus.core.internal.Filter;
import dev.caucus.core.internal.rules.JustifiedRule;
import dev.caucus.core.internal.rules.LargestTarget;
import java.util.function.Function;

/**
 * The voting rules, and the baselines that they are compared with. All are stateless.
 *
 * <p>A voting rule that would elect nobody elects the most approved candidate. Herding, k-center
 * and k-means work within a class; over several, they share the seats in proportion to size.
 */
public final class Selectors {
  private Selectors() {}

  /**
   * Seq-Phragmén (SeqP). Every prefix of its order provides proportional justified representation
   * (PJR). It stops when no approved candidate is left.
   */
  public static OrderedSelector seqPhragmen() {
    return (OrderedSelector) SelectionMethod.SEQP.selector();
  }

  /**
   * Herding that seats seq-Phragmén's winners as late as PJR allows. Every prefix provides PJR, and
   * its mean stays close to that of the class. It may have to count SeqP's whole order, however few
   * seats are asked for.
   */
  public static OrderedSelector pacedPhragmen() {
    return (OrderedSelector) SelectionMethod.PACED.selector();
  }

  /**
   * The order for labels that may be wrong, which does as well on clean ones. It is seq-Phragmén
   * with a slack of 2, within which herding chooses, towards a mean in which samples without
   * support do not count. Every prefix provides PJR to groups that are twice as large as PJR asks.
   *
   * <p>It counts {@linkplain BallotKind#tolerant() tolerant} ballots whatever the election's kind,
   * unless the election's ballots were given. {@link Election#elect} stops when no approved
   * candidate is left.
   */
  public static OrderedSelector robustPhragmen() {
    return (OrderedSelector) SelectionMethod.ROBUST.selector();
  }

  /** Simple EJR, also known as the Greedy Justified Candidate Rule. It provides EJR+. */
  public static Selector sejr() {
    return SelectionMethod.SEJR.selector();
  }

  /** Simple 2-EJR: SEJR in which a voter with two winners is content. It provides 2-EJR. */
  public static Selector s2ejr() {
    return SelectionMethod.S2EJR.selector();
  }

  /** The method of Equal Shares (ES). It provides EJR+. */
  public static Selector equalShares() {
    return SelectionMethod.ES.selector();
  }

  /**
   * Raises a rule's target size t for as long as its committee fits the seats, so that fewer are
   * left for completion. The search bisects, and ends at a t that fits while the next 32 do not.
   *
   * @param rule {@link #sejr()}, {@link #s2ejr()} or {@link #equalShares()}
   * @throws IllegalArgumentException for any other selector
   */
  public static Selector largestTarget(Selector rule) {
    if (NamedSelector.ruleOf(rule).orElse(null) instanceof JustifiedRule justified) {
      Selector search = new RuleSelector(new LargestTarget(justified));
      return NamedSelector.of(rule + " at the largest target", search, false, true);
    }
    throw new IllegalArgumentException(
        "only SEJR, S2EJR and Equal Shares have a target to search for, not " + rule);
  }

  /** iCaRL's herding: each winner brings the winners' mean closest to the mean of the class. */
  public static OrderedSelector herding() {
    return (OrderedSelector) SelectionMethod.HERDING.selector();
  }

  /** A uniform draw from the election's seed. */
  public static OrderedSelector random() {
    return (OrderedSelector) SelectionMethod.RANDOM.selector();
  }

  /** Greedy k-center: a random sample, then always the one farthest from all winners. */
  public static OrderedSelector kCenter() {
    return (OrderedSelector) SelectionMethod.KCENTER.selector();
  }

  /** The sample nearest each centre of a k-means clustering, all distinct. */
  public static Selector kMeans() {
    return SelectionMethod.KMEANS.selector();
  }

  /** A {@linkplain #filter filter} that drops the samples that nobody approves of. */
  public static Selector approved() {
    return SelectionMethod.APPROVED.selector();
  }

  /**
   * Makes a selector that decides its own size. The function sees the whole data set, once, even
   * when classes are elected one by one, and returns the rows to keep. {@link Election#elect} gives
   * just those, whatever the seats; where a size is exact, herding cuts or fills them to it.
   */
  public static Selector filter(Function<Election, int[]> keep) {
    requireNonNull(keep, "keep");
    return (Selector & Filter) (election, seats) -> election.keptBy(keep).clone();
  }
}
