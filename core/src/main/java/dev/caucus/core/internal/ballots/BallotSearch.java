package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.PointSet;
import java.util.List;

/** Finds whom each point approves of. */
public interface BallotSearch {
  /**
   * Returns each class's approvals, by ascending label.
   *
   * @param voting the ascending labels of the classes that vote; the others are only enemies
   */
  List<Profile> approvals(PointSet points, int[] voting, Neighbourhood neighbourhood);

  /**
   * Returns each row's k nearest enemies, the nearest first, and the lowest of equally near ones.
   */
  int[][] nearestEnemies(PointSet points, int k);

  /** Whether what it finds among these points is sure to be that of the definition. */
  boolean isExact(PointSet points);

  /** Returns the ballots of all the points. */
  default Profile profile(PointSet points, Neighbourhood neighbourhood) {
    return Profile.join(points, approvals(points, points.classes(), neighbourhood));
  }
}
