package dev.caucus.core;

import dev.caucus.core.internal.ballots.Approvals;
import dev.caucus.core.internal.ballots.IndexSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Who approves of whom. Voters and candidates are numbered from 0; in an election among points,
 * both are the rows. Immutable.
 */
public final class Ballots {
  // No approval crosses from one class to another, so the sets count within a district, and the
  // ballots of a whole data set share them with those of its classes.
  private final IndexSet[] byVoter;
  private final IndexSet[] byCandidate;
  // Both are empty if there is a single district.
  private final int[][] rowsOfDistrict;
  private final int[] districtOfRow;

  private Ballots(Approvals approvals, int[][] rowsOfDistrict, int[] districtOfRow) {
    this.byVoter = approvals.byVoter();
    this.byCandidate = approvals.byCandidate();
    this.rowsOfDistrict = rowsOfDistrict;
    this.districtOfRow = districtOfRow;
  }

  /**
   * Makes ballots from the list of candidates that each voter approves of, in any order.
   *
   * @throws IllegalArgumentException if a ballot names a candidate twice, or one that does not
   *     exist
   */
  public static Ballots of(int candidates, int[][] approvedByVoter) {
    if (candidates < 0) {
      throw new IllegalArgumentException("the number of candidates is negative: " + candidates);
    }
    int[] lastVoter = new int[candidates];
    Arrays.fill(lastVoter, -1);
    for (int voter = 0; voter < approvedByVoter.length; voter++) {
      for (int candidate : approvedByVoter[voter]) {
        boolean exists = candidate >= 0 && candidate < candidates;
        if (!exists || lastVoter[candidate] == voter) {
          String fault = exists ? " twice" : ", but there are " + candidates + " candidates";
          throw new IllegalArgumentException(
              "voter " + voter + " approves of candidate " + candidate + fault);
        }
        lastVoter[candidate] = voter;
      }
    }
    return from(Approvals.of(candidates, approvedByVoter));
  }

  static Ballots from(Approvals approvals) {
    return new Ballots(approvals, new int[0][], new int[0]);
  }

  /** Joins the classes' ballots, which come in the order of the labels. */
  static Ballots join(Points points, List<Approvals> byClass) {
    int[][] members = points.rowsByClass();
    Approvals whole = new Approvals(new IndexSet[points.size()], new IndexSet[points.size()]);
    int[] districtOfRow = new int[points.size()];
    for (int district = 0; district < members.length; district++) {
      for (int i = 0; i < members[district].length; i++) {
        int row = members[district][i];
        whole.byVoter()[row] = byClass.get(district).byVoter()[i];
        whole.byCandidate()[row] = byClass.get(district).byCandidate()[i];
        districtOfRow[row] = district;
      }
    }
    return new Ballots(whole, members, districtOfRow);
  }

  /** Returns the number of voters, those with an empty ballot included. */
  public int voters() {
    return byVoter.length;
  }

  /** Returns the number of candidates. */
  public int candidates() {
    return byCandidate.length;
  }

  /** Returns the number of approvals on all ballots together. */
  public long approvals() {
    return Stream.of(byVoter).mapToLong(IndexSet::size).sum();
  }

  /** Returns the candidates that a voter approves of, ascending. */
  public int[] approvedBy(int voter) {
    int[] candidates = new int[ballotSize(voter)];
    toRows(voter, candidates, byVoter[voter].copyTo(candidates));
    return candidates;
  }

  /** Returns the voters who approve of a candidate, ascending. */
  public int[] supportersOf(int candidate) {
    int[] voters = new int[support(candidate)];
    copySupporters(candidate, voters);
    return voters;
  }

  int ballotSize(int voter) {
    return byVoter[voter].size();
  }

  int support(int candidate) {
    return byCandidate[candidate].size();
  }

  int copySupporters(int candidate, int[] into) {
    return toRows(candidate, into, byCandidate[candidate].copyTo(into));
  }

  /** Whether so few of its district oppose the candidate that it pays to list those instead. */
  boolean hasFewOpponents(int candidate) {
    return byCandidate[candidate].isMostlyFull();
  }

  /** Lists the voters of its district who do not support a candidate with few opponents. */
  int copyOpponents(int candidate, int[] into) {
    return toRows(candidate, into, byCandidate[candidate].copyMissingTo(into));
  }

  int districts() {
    return Math.max(1, rowsOfDistrict.length);
  }

  int districtOf(int candidate) {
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
