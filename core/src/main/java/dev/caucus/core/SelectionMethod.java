package dev.caucus.core;

import static dev.caucus.core.SelectionMethod.Trait.DRAWS_AT_RANDOM;
import static dev.caucus.core.SelectionMethod.Trait.NEEDS_BALLOTS;
import static dev.caucus.core.SelectionMethod.Trait.NEEDS_ENEMIES;
import static dev.caucus.core.SelectionMethod.Trait.NEEDS_FEATURES;
import static dev.caucus.core.SelectionMethod.Trait.ORDERED;
import static dev.caucus.core.SelectionMethod.Trait.SIZES_ITSELF;
import static dev.caucus.core.SelectionMethod.Trait.STOPS_EARLY;
import static dev.caucus.core.SelectionMethod.Trait.VOTING_RULE;
import static dev.caucus.core.Selectors.filter;

import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.baselines.Cnn;
import dev.caucus.core.internal.baselines.Drop3;
import dev.caucus.core.internal.baselines.Enn;
import dev.caucus.core.internal.baselines.Icf;
import dev.caucus.core.internal.baselines.Isdsp;
import dev.caucus.core.internal.baselines.KCenter;
import dev.caucus.core.internal.baselines.KMeans;
import dev.caucus.core.internal.baselines.Ldis;
import dev.caucus.core.internal.baselines.Lsbo;
import dev.caucus.core.internal.baselines.Lssm;
import dev.caucus.core.internal.baselines.Neighbours;
import dev.caucus.core.internal.baselines.RandomOrder;
import dev.caucus.core.internal.rules.EjrDemands;
import dev.caucus.core.internal.rules.EqualShares;
import dev.caucus.core.internal.rules.PacedPhragmen;
import dev.caucus.core.internal.rules.SeqPhragmen;
import dev.caucus.core.internal.rules.SimpleEjr;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The built-in selectors by name, with their traits, for programs that take a method from their
 * users. Later releases add constants.
 */
@SuppressWarnings("ImmutableEnumChecker") // Selectors are stateless.
public enum SelectionMethod {
  /** {@link Selectors#seqPhragmen()}. */
  SEQP("SeqP", new RuleSelector(new SeqPhragmen()), VOTING_RULE, NEEDS_BALLOTS, ORDERED),
  /** {@link Selectors#pacedPhragmen()}. */
  PACED("Paced", new RuleSelector(new PacedPhragmen()), VOTING_RULE, NEEDS_BALLOTS, ORDERED),
  /** {@link Selectors#robustPhragmen()}. */
  ROBUST("Robust", new RobustSelector(), VOTING_RULE, NEEDS_BALLOTS, ORDERED),
  /** {@link Selectors#sejr()}. */
  SEJR(
      "SEJR",
      new RuleSelector(new SimpleEjr(EjrDemands.UNCAPPED)),
      VOTING_RULE,
      NEEDS_BALLOTS,
      STOPS_EARLY),
  /** {@link Selectors#s2ejr()}. */
  S2EJR("S2EJR", new RuleSelector(new SimpleEjr(2)), VOTING_RULE, NEEDS_BALLOTS, STOPS_EARLY),
  /** {@link Selectors#equalShares()}. */
  ES("ES", new RuleSelector(new EqualShares()), VOTING_RULE, NEEDS_BALLOTS, STOPS_EARLY),
  /** {@link Selectors#herding()}. */
  HERDING(
      "Herding",
      (election, seats) ->
          election.newHerding().takeNext(Math.min(seats, election.points().size())),
      NEEDS_FEATURES,
      ORDERED),
  /** {@link Selectors#kMeans()}. */
  KMEANS(
      "KMeans",
      (election, seats) -> KMeans.select(election.points().set(), seats, election.seed()),
      NEEDS_FEATURES,
      DRAWS_AT_RANDOM),
  /** {@link Selectors#kCenter()}. */
  KCENTER(
      "KCenter",
      (election, seats) -> KCenter.select(election.points().set(), seats, election.seed()),
      NEEDS_FEATURES,
      DRAWS_AT_RANDOM,
      ORDERED),
  /** {@link Selectors#random()}. */
  RANDOM(
      "Random",
      (election, seats) -> RandomOrder.select(election.candidates(), seats, election.seed()),
      DRAWS_AT_RANDOM,
      ORDERED),
  /** {@link Selectors#approved()}. */
  APPROVED("Approved", filter(SelectionMethod::approvedRows), NEEDS_BALLOTS, SIZES_ITSELF),
  /** {@link ClassicSelectors#cnn()}. */
  CNN("CNN", Cnn::select),
  /** {@link ClassicSelectors#enn()}. */
  ENN("ENN", Enn::select),
  /** {@link ClassicSelectors#drop3()}. */
  DROP3("DROP3", Drop3::select),
  /** {@link ClassicSelectors#icf()}. */
  ICF("ICF", Icf::select),
  /** {@link ClassicSelectors#lssm()}. */
  LSSM("LSSm", Lssm::select),
  /** {@link ClassicSelectors#lsbo()}. */
  LSBO("LSBo", Lsbo::select),
  /** {@link ClassicSelectors#ldis()}. */
  LDIS(
      "LDIS", filter(election -> Ldis.select(election.neighbours())), NEEDS_FEATURES, SIZES_ITSELF),
  /** {@link ClassicSelectors#isdsp()}. */
  ISDSP("ISDSP", (election, seats) -> Isdsp.select(election.points().set(), seats), NEEDS_FEATURES);

  /** What a method does, and what it needs. Later releases add constants. */
  public enum Trait {
    /** It fills seats by counting ballots. */
    VOTING_RULE,
    /** Its selector is an {@link OrderedSelector}. */
    ORDERED,
    /** It stops once no group is owed a seat, so its target size may exceed the number of rows. */
    STOPS_EARLY,
    /** It decides how many rows to keep, as a {@linkplain Selectors#filter filter}. */
    SIZES_ITSELF,
    /** Its result depends on the election's seed. */
    DRAWS_AT_RANDOM,
    /** It reads the election's ballots. */
    NEEDS_BALLOTS,
    /** It cannot run on ballots alone. */
    NEEDS_FEATURES,
    /** It compares a row with those of other classes itself. */
    NEEDS_ENEMIES
  }

  private final String title;
  private final Set<Trait> traits;
  private final Selector selector;

  SelectionMethod(String title, Selector selector, Trait... traits) {
    this.title = title;
    this.traits = Set.of(traits);
    this.selector =
        NamedSelector.of(
            name().toLowerCase(Locale.ROOT), selector, has(ORDERED), has(NEEDS_BALLOTS));
  }

  SelectionMethod(String title, Function<Neighbours, int[]> keep) {
    this(
        title,
        filter(election -> keep.apply(election.neighbours())),
        NEEDS_FEATURES,
        NEEDS_ENEMIES,
        SIZES_ITSELF);
  }

  /** Finds a method by its name, in any letter case. */
  public static Optional<SelectionMethod> find(String name) {
    return Stream.of(values()).filter(method -> method.name().equalsIgnoreCase(name)).findAny();
  }

  /** Returns the method's selector. */
  public Selector selector() {
    return selector;
  }

  /** Returns whether the method has a trait. */
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /**
   * Returns the kind of ballots that it counts whatever an election's kind, if it brings its own.
   */
  public Optional<BallotKind> ownBallots() {
    return selector.ownBallots();
  }

  /** Returns the name with its usual capitals, for reports. */
  public String title() {
    return title;
  }

  /** Returns the name on the command line. */
  @Override
  public String toString() {
    return selector.toString();
  }

  private static int[] approvedRows(Election election) {
    Profile ballots = election.ballots().profile();
    return IntStream.range(0, ballots.candidates()).filter(c -> ballots.support(c) > 0).toArray();
  }
}
