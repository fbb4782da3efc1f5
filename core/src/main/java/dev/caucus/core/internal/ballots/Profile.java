package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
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

  private Profile(
      IndexSet[] byVoter, IndexSet[] byCandidate, int[][] rowsOfComponent, int[] componentOfRow) {
    this.byVoter = byVoter;
    this.byCandidate = byCandidate;
    this.rowsOfComponent = rowsOfComponent;
    this.componentOfRow = componentOfRow;
  }

  /** Takes a set for each voter, and the same approvals as a set for each candidate. */
  Profile(IndexSet[] byVoter, IndexSet[] byCandidate) {
    this(byVoter, byCandidate, new int[0][], new int[0]);
  }

  /** Takes the voting runs' approvals, and gives every class's, by ascending label. */
  static List<Profile> byClass(ClassLayout layout, Profile[] byRun) {
    Profile[] byClass = new Profile[layout.runs()];
    for (int run = 0; run < byClass.length; run++) {
      byClass[layout.classOfRun()[run]] =
          run < byRun.length ? byRun[run] : none(layout.runSize(run));
    }
    return List.of(byClass);
  }

  private static Profile none(int rows) {
    IndexSet[] empty = new IndexSet[rows];
    Arrays.fill(empty, IndexSet.EMPTY);
    return new Profile(empty, empty);
  }

  /** Each ballot must list distinct candidates. */
  public static Profile of(int candidates, int[][] ballots) {
    IndexSet[] byVoter = new IndexSet[ballots.length];
    int[] counts = new int[candidates];
    for (int voter = 0; voter < ballots.length; voter++) {
      byVoter[voter] = IndexSet.of(candidates, ballots[voter].clone());
      for (int candidate : ballots[voter]) {
        counts[candidate]++;
      }
    }
    int[][] supporters = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int voter = ballots.length - 1; voter >= 0; voter--) {
      for (int candidate : ballots[voter]) {
        supporters[candidate][--counts[candidate]] = voter;
      }
    }
    return new Profile(
        byVoter,
        Stream.of(supporters)
            .map(voters -> IndexSet.of(ballots.length, voters))
            .toArray(IndexSet[]::new));
  }

  /** Joins the classes' ballots, which come in the order of the labels. */
  public static Profile join(PointSet points, List<Profile> byClass) {
    int[][] members = points.rowsByClass();
    IndexSet[] byVoter = new IndexSet[points.members()];
    IndexSet[] byCandidate = new IndexSet[points.members()];
    int[] componentOfRow = new int[points.members()];
    for (int component = 0; component < members.length; component++) {
      for (int i = 0; i < members[component].length; i++) {
        int row = members[component][i];
        byVoter[row] = byClass.get(component).byVoter[i];
        byCandidate[row] = byClass.get(component).byCandidate[i];
        componentOfRow[row] = component;
      }
    }
    return new Profile(byVoter, byCandidate, members, componentOfRow);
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

  /** Its supporters, numbered within its component. */
  public IndexSet supporterSet(int candidate) {
    return byCandidate[candidate];
  }

  /** Lists the voters of its component who do not support it, if those are few. */
  public int copyNonSupporters(int candidate, int[] into) {
    return toRows(candidate, into, byCandidate[candidate].copyMissingTo(into));
  }

  /** Takes those of a component's candidates with dense support that have not won. */
  public SubsetSums newSums(int component, IntPredicate standing) {
    boolean single = rowsOfComponent.length == 0;
    int[] voters = single ? IntStream.range(0, voters()).toArray() : rowsOfComponent[component];
    int[] dense =
        (single ? IntStream.range(0, candidates()) : IntStream.of(voters))
            .filter(candidate -> byCandidate[candidate].isDense())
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
