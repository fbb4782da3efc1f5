package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.PointSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An approval profile: all the ballots of an election. Immutable.
 *
 * <p>No approval crosses from one class to another. So each class is a district, within which its
 * sets are numbered, and the profile of a data set shares those sets with its classes' profiles.
 */
public final class Profile {
  private final IndexSet[] byVoter;
  private final IndexSet[] byCandidate;
  // Both are empty if there is a single district.
  private final int[][] rowsOfDistrict;
  private final int[] districtOfRow;

  private Profile(Approvals approvals, int[][] rowsOfDistrict, int[] districtOfRow) {
    this.byVoter = approvals.byVoter();
    this.byCandidate = approvals.byCandidate();
    this.rowsOfDistrict = rowsOfDistrict;
    this.districtOfRow = districtOfRow;
  }

  public static Profile of(Approvals approvals) {
    return new Profile(approvals, new int[0][], new int[0]);
  }

  /** Joins the classes' ballots, which come in the order of the labels. */
  public static Profile join(PointSet points, List<Approvals> byClass) {
    int[][] members = points.rowsByClass();
    Approvals whole = new Approvals(new IndexSet[points.members()], new IndexSet[points.members()]);
    int[] districtOfRow = new int[points.members()];
    for (int district = 0; district < members.length; district++) {
      for (int i = 0; i < members[district].length; i++) {
        int row = members[district][i];
        whole.byVoter()[row] = byClass.get(district).byVoter()[i];
        whole.byCandidate()[row] = byClass.get(district).byCandidate()[i];
        districtOfRow[row] = district;
      }
    }
    return new Profile(whole, members, districtOfRow);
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

  /** Whether so few of its district oppose the candidate that it pays to list those instead. */
  public boolean hasFewOpponents(int candidate) {
    return byCandidate[candidate].isMostlyFull();
  }

  /** Lists the voters of its district who do not support a candidate with few opponents. */
  public int copyOpponents(int candidate, int[] into) {
    return toRows(candidate, into, byCandidate[candidate].copyMissingTo(into));
  }

  /** Whether so many of its district are for and against it that {@link SubsetSums} covers it. */
  public boolean isContested(int candidate) {
    return byCandidate[candidate].isDense();
  }

  /** The number of its supporters or of its opponents in its district, whichever is less. */
  public int smallerSide(int candidate) {
    return byCandidate[candidate].smallerSide();
  }

  /** Takes those of a district's contested candidates that are still standing. */
  public SubsetSums newSums(int district, IntPredicate standing) {
    boolean single = rowsOfDistrict.length == 0;
    int[] voters = single ? IntStream.range(0, voters()).toArray() : rowsOfDistrict[district];
    int[] contested =
        (single ? IntStream.range(0, candidates()) : IntStream.of(voters))
            .filter(this::isContested)
            .filter(standing)
            .toArray();
    return new SubsetSums(
        voters,
        contested,
        IntStream.of(contested)
            .mapToObj(each -> byCandidate[each].bitmap())
            .toArray(long[][]::new));
  }

  public int districts() {
    return Math.max(1, rowsOfDistrict.length);
  }

  public int districtOf(int candidate) {
    return districtOfRow.length == 0 ? 0 : districtOfRow[candidate];
  }

  private int toRows(int owner, int[] indices, int count) {
    if (districtOfRow.length > 0) {
      int[] rows = rowsOfDistrict[districtOfRow[owner]];
      for (int i = 0; i < count; i++) {
        indices[i] = rows[indices[i]];
      }
    }
    return count;
  }
}
