package dev.caucus.core;

import dev.caucus.core.internal.ballots.Approvals;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.distance.PointSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The ballots of a set of points. Each kind is computed when it is first needed, and only once. */
final class BallotCache {
  private record OfKind(Lazy<List<Approvals>> byClass, Lazy<Ballots> whole) {}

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
    List<Approvals> byClass = kinds.computeIfAbsent(kind, this::prepare).byClass().get();
    return new Ballots(Profile.of(byClass.get(points.classIndex(label))), !search.isExact(points));
  }

  private OfKind prepare(BallotKind kind) {
    Lazy<List<Approvals>> byClass =
        new Lazy<>(() -> search.approvals(points, voting, kind.neighbourhood()));
    return new OfKind(
        byClass,
        new Lazy<>(
            () -> new Ballots(Profile.join(points, byClass.get()), !search.isExact(points))));
  }
}
