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
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the next commit from a request, without touching the store: removals first, then the
 * quotas, then each class's election or shrinking.
 */
public final class Planner<T> {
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
  private StoredClasses classes;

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
    classes = before.classes();
  }

  public PlannedCommit plan() {
    SortedMap<String, String> metadata =
        CommitMetadata.update(before.metadata(), request.removedKeys(), request.metadata());
    remove();
    List<Integer> winners = List.of();
    if (features != null && !request.samples().isEmpty()) {
      winners = admit(features);
    } else if (request.budget() != null || request.rebuildRule() != null) {
      shrinker.filterAmong(classes.all(), Embeddings.Embedded.NONE);
      classes = classes.with(shrink(quotas(Map.of())));
    }

    int added = winners.size();
    Catalog next = before.next(before.nextId() + added, budget, withAccuracy(metadata), classes);
    int dropped = before.size() + added - next.size();
    Map<Long, byte[]> replacements = request.replacements();
    return new PlannedCommit(
        NextCommit.after(
            before.classes(), next, valuesOf(winners), replacements.keySet(), replacements.size()),
        new Commit(next.commit(), added, dropped, elections.filledByHerding(), offsetsLost()));
  }

  private void remove() {
    classes = classes.without(request.removedClasses());
    Set<Long> ids = request.removedIds();
    IntStream labels =
        ids.stream().map(classes.seats()::find).filter(Objects::nonNull).mapToInt(Seat::label);
    classes =
        classes.with(
            classes.among(labels.distinct().sorted()).stream()
                .map(stored -> shrinker.without(stored, ids))
                .toList());
  }

  private LongFunction<byte[]> valuesOf(List<Integer> winners) {
    return id ->
        id < before.nextId()
            ? Objects.requireNonNull(request.replacements().get(id))
            : encoded.bytesOf(winners.get((int) (id - before.nextId())));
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
                        "the approximate search missed many neighbours; raise the probes. "
                            + poor));
    return worst
        .map(
            accuracy ->
                CommitMetadata.update(
                    metadata,
                    Set.of(),
                    Map.of(
                        CommitMetadata.APPROXIMATE,
                        "commit " + (before.commit() + 1) + ", " + accuracy)))
        .orElse(metadata);
  }

  /** Returns the places of the samples that win, in the order of their ids. */
  private List<Integer> admit(Embeddings<T> model) {
    Embeddings.Embedded all = model.embedSamples(encoded);
    int[] distinct = withoutCopies(all.labels());
    Embeddings.Embedded samples = all.subset(distinct);
    shrinker.filterAmong(classes.all(), samples);
    boolean afresh = request.freshElectorate();
    Map<Integer, Integer> arriving = new TreeMap<>();
    if (afresh) {
      // A class votes again even if all of its samples are its exemplars.
      Arrays.stream(all.labels()).forEach(label -> arriving.put(label, 0));
    }
    Arrays.stream(samples.labels()).forEach(label -> arriving.merge(label, 1, Integer::sum));
    Set<Integer> returning =
        arriving.keySet().stream()
            .filter(label -> !afresh && classes.find(label) != null)
            .collect(Collectors.toSet());

    Selector rule = afresh ? Objects.requireNonNull(request.rebuildRule()) : settings.selector();
    ArrivalElections arrivals =
        new ArrivalElections(
            classes,
            samples,
            arriving.keySet(),
            returning,
            rule,
            model,
            elections,
            shrinker,
            before.nextId());
    SortedMap<Integer, Integer> quotas = quotas(arriving);
    List<StoredClass> changed = new ArrayList<>();
    arriving.forEach(
        (label, count) -> {
          StoredClass old = classOf(label);
          int seats = Objects.requireNonNull(quotas.remove(label));
          boolean returns = returning.contains(label);
          StoredClass elected =
              returns
                  ? arrivals.electReturning(old, seats, settings)
                  : arrivals.electAfresh(label, old.seen(), seats);
          changed.add(
              Electorates.bounded(
                  elected,
                  returns ? count : elected.voters(),
                  Electorates.MOST_VOTERS,
                  settings.seed()));
        });
    changed.addAll(shrink(quotas));
    classes = classes.with(changed);
    return arrivals.winningSamples().stream().map(place -> distinct[place]).toList();
  }

  private SortedMap<Integer, Integer> quotas(Map<Integer, Integer> arriving) {
    Set<Integer> labels = new TreeSet<>(arriving.keySet());
    classes.all().forEach(stored -> labels.add(stored.label()));
    return Quotas.divide(
        budget,
        labels.stream()
            .map(label -> claim(classOf(label), arriving.getOrDefault(label, 0)))
            .toList());
  }

  private SeatClaim claim(StoredClass old, int samples) {
    int candidates = old.size() + samples;
    long seen = request.freshElectorate() ? Math.max(old.seen(), candidates) : old.seen() + samples;
    return new SeatClaim(old.label(), candidates, seen);
  }

  private List<StoredClass> shrink(Map<Integer, Integer> quotas) {
    return quotas.entrySet().stream()
        .map(quota -> shrinker.to(classOf(quota.getKey()), quota.getValue()))
        .toList();
  }

  private StoredClass classOf(int label) {
    return Objects.requireNonNullElseGet(classes.find(label), () -> StoredClass.empty(label));
  }

  /** The samples whose label and bytes are not those of an exemplar or of an earlier sample. */
  private int[] withoutCopies(int[] labels) {
    ChecksumIndex<Supplier<byte[]>> known = new ChecksumIndex<>();
    for (StoredClass stored : classes.among(Arrays.stream(labels).distinct())) {
      for (Seat seat : stored.seats()) {
        known.add(seat.label(), pinned.values().checksum(seat.id()), () -> pinned.read(seat));
      }
    }
    IntStream.Builder distinct = IntStream.builder();
    for (int i = 0; i < labels.length; i++) {
      int sample = i;
      Supplier<byte[]> bytes = () -> encoded.bytesOf(sample);
      if (known
          .candidates(labels[i], encoded.checksumOf(i))
          .noneMatch(other -> Arrays.equals(other.get(), bytes.get()))) {
        known.add(labels[i], encoded.checksumOf(i), bytes);
        distinct.add(i);
      }
    }
    return distinct.build().toArray();
  }

  private int offsetsLost() {
    List<StoredClass> changed = classes.all().notIn(before.classes().all());
    IntStream plain =
        changed.stream()
            .filter(now -> now.size() > 0 && now.offset() == null)
            .mapToInt(StoredClass::label);
    return (int) before.classes().among(plain).stream().filter(old -> old.offset() != null).count();
  }
}
