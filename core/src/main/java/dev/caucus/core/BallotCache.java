package dev.caucus.core;

import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.distance.PointSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The ballots of a set of points. Each kind is computed when it is first needed, and only once. */
final class BallotCache {
  private record OfKind(Lazy<List<Profile>> byClass, Lazy<Ballots> whole) {}

  private final PointSet points;
  private final int[] voting;
  private final BallotSearch search;
  private final Map<BallotKind, OfKind> kinds = new ConcurrentHashMap<>();

  BallotCache(PointSet points, int[] voting, BallotSearch search) {
    this.points = points;
    this.voting = voting;
    this.search = search;
  }

  Ballots whole(BallotKind kind) {
    return kinds.computeIfAbsent(kind, this::prepare).whole().get();
  }

  Ballots ofClass(int label, BallotKind kind) {
    List<Profile> byClass = kinds.computeIfAbsent(kind, this::prepare).byClass().get();
    return new Ballots(byClass.get(points.classIndex(label)), !search.isExact(points));
  }

  private OfKind prepare(BallotKind kind) {
    Lazy<List<Profile>> byClass =
        new Lazy<>(() -> search.approvals(points, voting, kind.neighbourhood()));
    return new OfKind(
        byClass,
        new Lazy<>(
            () -> new Ballots(Profile.join(points, byClass.get()), !search.isExact(points))));
  }
}
