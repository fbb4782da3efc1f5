package dev.caucus.core;

import dev.caucus.core.internal.Filter;
import dev.caucus.core.internal.ballots.EnemyRows;
import dev.caucus.core.internal.ballots.Layout;
import dev.caucus.core.internal.classic.Cnn;
import dev.caucus.core.internal.classic.Drop3;
import dev.caucus.core.internal.classic.Enn;
import dev.caucus.core.internal.classic.Geometry;
import dev.caucus.core.internal.classic.Icf;
import dev.caucus.core.internal.classic.Isdsp;
import dev.caucus.core.internal.classic.Ldis;
import dev.caucus.core.internal.classic.Lsbo;
import dev.caucus.core.internal.classic.Lssm;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The classic methods of instance selection, to compare the voting rules with.
 *
 * <p>All but {@link #isdsp()} are {@linkplain Selectors#filter filters}: they decide their own
 * size, and return rows in ascending order. They read the election's points, and neither its
 * ballots nor its seed. Where neighbours vote there are three, and a tied vote goes to the nearest.
 * Among equally near rows, the lower is the nearer.
 */
public final class ClassicSelectors {
  private static final Selector CNN = filter("cnn", Cnn::select);
  private static final Selector ENN = filter("enn", Enn::select);
  private static final Selector DROP3 = filter("drop3", Drop3::select);
  private static final Selector ICF = filter("icf", Icf::select);
  private static final Selector LSSM = filter("lssm", Lssm::select);
  private static final Selector LSBO = filter("lsbo", Lsbo::select);
  private static final Selector LDIS = filter("ldis", Ldis::select);
  private static final Selector ISDSP = new Named("isdsp", ClassicSelectors::fullestCells);

  private record Named(String name, Selector method) implements Selector {
    @Override
    public int[] select(Election election, int seats) {
      return method.select(election, seats);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private record NamedFilter(String name, Selector method) implements Filter {
    @Override
    public int[] select(Election election, int seats) {
      return method.select(election, seats);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private ClassicSelectors() {}

  /** Condensed Nearest Neighbour: a subset from which 1-NN classifies all other rows correctly. */
  public static Selector cnn() {
    return CNN;
  }

  /** Edited Nearest Neighbour: the rows that their neighbours classify correctly. */
  public static Selector enn() {
    return ENN;
  }

  /** DROP3: ENN, and then drops each row that is not needed to classify the others. */
  public static Selector drop3() {
    return DROP3;
  }

  /**
   * Iterative Case Filtering: ENN, and then repeatedly drops the rows whose local set is larger
   * than the number of local sets that hold them.
   */
  public static Selector icf() {
    return ICF;
  }

  /**
   * The Local Set-based Smoother: drops the rows that are more often a nearest enemy than a member
   * of a local set.
   */
  public static Selector lssm() {
    return LSSM;
  }

  /**
   * The Local Set Border selector: LSSm, and then, from the smallest local set up, the rows whose
   * local set holds no kept row.
   */
  public static Selector lsbo() {
    return LSBO;
  }

  /** Local Density-based Instance Selection: the rows with no denser neighbour in their class. */
  public static Selector ldis() {
    return LDIS;
  }

  /**
   * Instance Selection based on Dense Spatial Partitions: one row from each of the fullest cells of
   * a class's grid, which has five intervals a feature. Classes share the seats in proportion to
   * their sizes, and a class with fewer occupied cells than seats leaves the rest empty.
   */
  public static Selector isdsp() {
    return ISDSP;
  }

  private static Selector filter(String name, Function<Geometry, int[]> method) {
    return new NamedFilter(name, Selectors.filter(election -> method.apply(geometry(election))));
  }

  private static Geometry geometry(Election election) {
    return new Geometry(
        election.points(),
        (points, kind) -> Ballots.join(points, election.poll(kind).take(layout(points))),
        points ->
            EnemyRows.find(
                election.poll(BallotKind.localSet()),
                layout(points),
                Stream.of(points.rowsByClass()).flatMapToInt(IntStream::of).toArray()),
        election.workers());
  }

  private static Layout layout(Points points) {
    return Layout.of(points, points.classes(), points.magnitude());
  }

  private static int[] fullestCells(Election election, int seats) {
    Points points = election.points();
    int[][] members = points.rowsByClass();
    Apportionment dealer = new Apportionment(members);
    int[] shares = new int[members.length];
    for (int seat = 0; seat < Math.min(seats, points.size()); seat++) {
      int turn = dealer.next();
      dealer.seat(turn);
      shares[turn]++;
    }
    return IntStream.range(0, members.length)
        .flatMap(c -> IntStream.of(Isdsp.select(points, members[c], shares[c])))
        .toArray();
  }
}
