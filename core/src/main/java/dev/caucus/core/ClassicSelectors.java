package dev.caucus.core;

/**
 * The classic methods of instance selection, to compare the voting rules with.
 *
 * <p>All but {@link #isdsp()} are {@linkplain Selectors#filter filters}: they decide their own
 * size, and return rows in ascending order. They read the election's points, and neither its
 * ballots nor its seed. Where neighbours vote there are three, and a tied vote goes to the nearest.
 * Among equally near rows, the lower is the nearer.
 */
public final class ClassicSelectors {
  private ClassicSelectors() {}

  /** Condensed Nearest Neighbour: a subset from which 1-NN classifies all other rows correctly. */
  public static Selector cnn() {
    return SelectionMethod.CNN.selector();
  }

  /** Edited Nearest Neighbour: the rows that their neighbours classify correctly. */
  public static Selector enn() {
    return SelectionMethod.ENN.selector();
  }

  /** DROP3: ENN, and then drops each row that is not needed to classify the others. */
  public static Selector drop3() {
    return SelectionMethod.DROP3.selector();
  }

  /**
   * Iterative Case Filtering: ENN, and then repeatedly drops the rows whose local set is larger
   * than the number of local sets that hold them.
   */
  public static Selector icf() {
    return SelectionMethod.ICF.selector();
  }

  /**
   * The Local Set-based Smoother: drops the rows that are more often a nearest enemy than a member
   * of a local set.
   */
  public static Selector lssm() {
    return SelectionMethod.LSSM.selector();
  }

  /**
   * The Local Set Border selector: LSSm, and then, from the smallest local set up, the rows whose
   * local set holds no kept row.
   */
  public static Selector lsbo() {
    return SelectionMethod.LSBO.selector();
  }

  /** Local Density-based Instance Selection: the rows with no denser neighbour in their class. */
  public static Selector ldis() {
    return SelectionMethod.LDIS.selector();
  }

  /**
   * Instance Selection based on Dense Spatial Partitions: one row from each of the fullest cells of
   * a class's grid, which has five intervals a feature. Classes share the seats in proportion to
   * their sizes, and a class with fewer occupied cells than seats leaves the rest empty.
   */
  public static Selector isdsp() {
    return SelectionMethod.ISDSP.selector();
  }
}
