package dev.caucus.memory.internal.plan;

import dev.caucus.core.BallotAccuracy;
import dev.caucus.core.Selector;
import dev.caucus.memory.Budget;
import dev.caucus.memory.Commit;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.internal.plan.Quotas.SeatClaim;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.CommitMetadata;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the next commit from a request, without touching the store: removals first, then the
 * quotas, then each class's election or shrinking.
 */
public final class Planner<T> {
  private static final String APPROXIMATE = "caucus.ballots.approximate";

  /** What to store, and what that does. */
  public record PlannedCommit(NextCommit next, Commit summary) {}

  private final PinnedCommit pinned;
  private final Catalog before;
  private final MemorySettings<T> settings;
  private final ChangeRequest<T> request;
  private final EncodedSamples<T> encoded;
  private final Budget budget;
  private final @Nullable Embeddings<T> features;
  private final ClassElections elections;
  private final Shrinker shrinker;
  private final NavigableMap<Integer, StoredClass> classes;

  /** Takes the last commit with the request's replacements laid over its values. */
  public Planner(
      PinnedCommit pinned,
      MemorySettings<T> settings,
      ChangeRequest<T> request,
      @Nullable Embedder<T> embedder) {
    this.pinned = pinned;
    this.before = pinned.catalog();
    this.settings = settings;
    this.request = request;
    encoded = new EncodedSamples<>(request.samples(), settings);
    budget = Objects.requireNonNullElse(request.budget(), before.budget());
    features = embedder == null ? null : new Embeddings<>(pinned, settings, embedder);
    elections = new ClassElections(settings);
    shrinker = new Shrinker(settings, elections, features, request.rebuildRule());
    classes = new TreeMap<>(before.classes());
  }

  public PlannedCommit plan() {
    SortedMap<String, String> metadata =
        CommitMetadata.update(before.metadata(), request.removedKeys(), request.metadata());
    classes.keySet().removeAll(request.removedClasses());
    classes.replaceAll((label, stored) -> shrinker.without(stored, request.removedIds()));
    Map<Long, Integer> sampleOfId = Map.of();
    if (features == null || request.samples().isEmpty()) {
      shrinker.filterAmong(classes.values(), new Embeddings.Embedded(new int[0], List.of()));
      shrink(quotas(Map.of()));
    } else {
      sampleOfId = admit(features);
    }
    metadata = withAccuracy(metadata);
    int added = sampleOfId.size();
    Catalog next =
        new Catalog(
            before.commit() + 1,
            before.nextId() + added,
            before.codec(),
            before.normalized(),
            budget,
            metadata,
            classes);
    int dropped = before.size() + added - next.size();
    Commit summary =
        new Commit(next.commit(), added, dropped, elections.filledByHerding(), offsetsLost());
    Map<Long, Integer> arrivals = sampleOfId;
    Map<Long, byte[]> replacements = request.replacements();
    LongFunction<byte[]> newValues =
        id -> {
          Integer sample = arrivals.get(id);
          return sample != null
              ? encoded.bytesOf(sample)
              : Objects.requireNonNull(replacements.get(id));
        };
    boolean scattered = replacements.size() >= NextCommit.SCATTERED;
    return new PlannedCommit(
        new NextCommit(next, newValues, replacements.keySet(), scattered), summary);
  }

  private SortedMap<String, String> withAccuracy(SortedMap<String, String> metadata) {
    Optional<BallotAccuracy> worst = elections.accuracy();
    worst
        .filter(BallotAccuracy::isPoor)
        .ifPresent(
            poor ->
                System.getLogger("dev.caucus.memory")
                    .log(
                        System.Logger.Level.WARNING,
                        "the approximate ballots are poor; raise the probes. " + poor));
    return worst
        .map(
            accuracy ->
                CommitMetadata.update(
                    metadata,
                    Set.of(),
                    Map.of(APPROXIMATE, "commit " + (before.commit() + 1) + ", " + accuracy)))
        .orElse(metadata);
  }

  private Map<Long, Integer> admit(Embeddings<T> model) {
    Embeddings.Embedded embedded = model.embedSamples(encoded);
    shrinker.filterAmong(classes.values(), embedded);
    int[] labels = embedded.labels();
    boolean afresh = request.freshElectorate();
    int[] samples = samplesNotStored(labels);
    Map<Integer, Integer> arriving = new TreeMap<>();
    if (afresh) {
      // A class votes again even if all of its samples are its exemplars.
      Arrays.stream(labels).forEach(label -> arriving.put(label, 0));
    }
    Arrays.stream(samples).forEach(sample -> arriving.merge(labels[sample], 1, Integer::sum));
    Selector rule = afresh ? Objects.requireNonNull(request.rebuildRule()) : settings.selector();
    ArrivalElections arrivalElections =
        new ArrivalElections(
            classes,
            embedded,
            samples,
            label -> afresh || !classes.containsKey(label),
            rule,
            model,
            elections,
            shrinker,
            before.nextId());
    SortedMap<Integer, Integer> quotas = quotas(arriving);
    for (int label : arriving.keySet()) {
      StoredClass old = classes.get(label);
      int seats = Objects.requireNonNull(quotas.remove(label));
      boolean returns = old != null && !afresh;
      StoredClass elected =
          returns
              ? arrivalElections.electReturning(Objects.requireNonNull(old), seats, settings)
              : arrivalElections.electAfresh(label, old == null ? 0 : old.seen(), seats);
      int arrived = returns ? Objects.requireNonNull(arriving.get(label)) : elected.voters();
      classes.put(
          label, Electorates.bounded(elected, arrived, Electorates.MOST_VOTERS, settings.seed()));
    }
    shrink(quotas);
    return arrivalElections.sampleOfId();
  }

  private SortedMap<Integer, Integer> quotas(Map<Integer, Integer> arriving) {
    Set<Integer> labels = new TreeSet<>(classes.keySet());
    labels.addAll(arriving.keySet());
    return Quotas.divide(
        budget,
        labels.stream().map(label -> claim(label, arriving.getOrDefault(label, 0))).toList());
  }

  private SeatClaim claim(int label, int samples) {
    StoredClass old = classes.get(label);
    if (old == null) {
      return new SeatClaim(label, samples, samples);
    }
    int candidates = old.size() + samples;
    long seen = request.freshElectorate() ? Math.max(old.seen(), candidates) : old.seen() + samples;
    return new SeatClaim(label, candidates, seen);
  }

  private void shrink(Map<Integer, Integer> quotas) {
    quotas.forEach(
        (label, seats) -> classes.computeIfPresent(label, (key, old) -> shrinker.to(old, seats)));
  }

  private int[] samplesNotStored(int[] labels) {
    List<StoredClass> returning =
        Arrays.stream(labels)
            .distinct()
            .filter(classes::containsKey)
            .mapToObj(classes::get)
            .toList();
    ExemplarIndex stored = new ExemplarIndex(returning, pinned.values(), pinned::read);
    return IntStream.range(0, labels.length)
        .filter(
            i ->
                stored
                    .find(labels[i], encoded.checksumOf(i), () -> encoded.bytesOf(i))
                    .findAny()
                    .isEmpty())
        .toArray();
  }

  private int offsetsLost() {
    int lost = 0;
    for (StoredClass now : classes.values()) {
      StoredClass old = before.classes().get(now.label());
      if (now.size() > 0 && now.offset() == null && old != null && old.offset() != null) {
        lost++;
      }
    }
    return lost;
  }
}
