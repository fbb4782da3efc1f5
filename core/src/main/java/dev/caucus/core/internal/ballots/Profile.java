package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.PointSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An approval profile: all the ballots of an election. Immutable.
 *
 * <p>No approval crosses from one class to another. So each class is a component of the graph,
 * within which its sets are numbered, and the profile of a data set shares those sets with its
 * classes' profiles.
 */
public final class Profile {
  private final IndexSet[] byVoter;
  private final IndexSet[] byCandidate;
  // Both are empty if there is a single component.
  private final int[][] rowsOfComponent;
  private final int[] componentOfRow;

  private Profile(Approvals approvals, int[][] rowsOfComponent, int[] componentOfRow) {
    this.byVoter = approvals.byVoter();
    this.byCandidate = approvals.byCandidate();
    this.rowsOfComponent = rowsOfComponent;
    this.componentOfRow = componentOfRow;
  }

  public static Profile of(Approvals approvals) {
    return new Profile(approvals, new int[0][], new int[0]);
  }

  /** Joins the classes' ballots, which come in the order of the labels. */
  public static Profile join(PointSet points, List<Approvals> byClass) {
    int[][] members = points.rowsByClass();
    Approvals whole = new Approvals(new IndexSet[points.members()], new IndexSet[points.members()]);
    int[] componentOfRow = new int[points.members()];
    for (int component = 0; component < members.length; component++) {
      for (int i = 0; i < members[component].length; i++) {
        int row = members[component][i];
        whole.byVoter()[row] = byClass.get(component).byVoter()[i];
        whole.byCandidate()[row] = byClass.get(component).byCandidate()[i];
        componentOfRow[row] = component;
      }
    }
    return new Profile(whole, members, componentOfRow);
  }

  public int voters() {
    return byVoter.length;
  }

  public int candidates() {
    return byCandidate.length;
  }

  public long approvals() {
    return Stream.of(byVoter).mapToLong(IndexSet::size).sum();
  }

  public int[] approvedBy(int voter) {
    int[] candidates = new int[ballotSize(voter)];
    toRows(voter, candidates, byVoter[voter].copyTo(candidates));
    return candidates;
  }

  public int[] supportersOf(int candidate) {
    int[] voters = new int[support(candidate)];
    copySupporters(candidate, voters);
    return voters;
  }

  public int ballotSize(int voter) {
    return byVoter[voter].size();
  }

  public int support(int candidate) {
    return byCandidate[candidate].size();
  }

  public int copySupporters(int candidate, int[] into) {
    return toRows(candidate, into, byCandidate[candidate].copyTo(into));
  }

  /** Whether its component has so few other voters that it pays to list those instead. */
  public boolean hasFewNonSupporters(int candidate) {
    return byCandidate[candidate].isMostlyFull();
  }

  /** Lists the voters of its component who do not support it, if those are few. */
  public int copyNonSupporters(int candidate, int[] into) {
    return toRows(candidate, into, byCandidate[candidate].copyMissingTo(into));
  }

  /** Whether so many of its component are for and against it that {@link SubsetSums} covers it. */
  public boolean hasDenseSupport(int candidate) {
    return byCandidate[candidate].isDense();
  }

  /** The number of its supporters or of the other voters in its component, whichever is less. */
  public int smallerSide(int candidate) {
    return byCandidate[candidate].smallerSide();
  }

  /** Takes those of a component's candidates with dense support that have not won. */
  public SubsetSums newSums(int component, IntPredicate standing) {
    boolean single = rowsOfComponent.length == 0;
    int[] voters = single ? IntStream.range(0, voters()).toArray() : rowsOfComponent[component];
    int[] dense =
        (single ? IntStream.range(0, candidates()) : IntStream.of(voters))
            .filter(this::hasDenseSupport)
            .filter(standing)
            .toArray();
    return new SubsetSums(
        voters,
        dense,
        IntStream.of(dense).mapToObj(each -> byCandidate[each].bitmap()).toArray(long[][]::new));
  }

  public int components() {
    return Math.max(1, rowsOfComponent.length);
  }

  public int componentOf(int candidate) {
    return componentOfRow.length == 0 ? 0 : componentOfRow[candidate];
  }

  private int toRows(int owner, int[] indices, int count) {
    if (componentOfRow.length > 0) {
      int[] rows = rowsOfComponent[componentOfRow[owner]];
      for (int i = 0; i < count; i++) {
        indices[i] = rows[indices[i]];
      }
    }
    return count;
  }
}
