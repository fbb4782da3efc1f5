package dev.caucus.memory;

import dev.caucus.memory.internal.plan.Interleaving;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A memory in the plainest terms, which forgets no sample. It elects by rising first feature, and
 * rebuilds by falling number of approvals.
 */
final class PlainMemory {
  /** The id is learnt from the memory once, and must then stay. */
  record Exemplar(float[] value, List<Integer> supporters, int arrival, AtomicLong id) {
    Exemplar with(float[] newValue, int newArrival) {
      return new Exemplar(newValue, supporters, newArrival, id);
    }
  }

  static final class Group {
    final List<float[]> samples = new ArrayList<>();
    List<Exemplar> exemplars = new ArrayList<>();
    boolean hasOffset = true;
    boolean knowsItsMean = true;
  }

  final SortedMap<Integer, Group> groups = new TreeMap<>();
  final Map<String, String> metadata = new HashMap<>();
  final Set<Long> idsGiven = new HashSet<>();
  Budget budget;
  boolean balancesArrivals;

  PlainMemory(Budget budget) {
    this.budget = budget;
  }

  static boolean approves(float[] voter, float[] other, int label, List<Sample<float[]>> world) {
    double distance = distance(voter, other);
    return !Arrays.equals(voter, other)
        && world.stream()
            .allMatch(s -> s.label() == label || distance < distance(voter, s.value()));
  }

  void commit(List<Sample<float[]>> samples, boolean rebuilds, boolean hasEmbedder) {
    List<Sample<float[]>> world = new ArrayList<>(samples);
    groups.forEach(
        (label, g) -> g.exemplars.forEach(e -> world.add(new Sample<>(label, e.value()))));
    samples.forEach(sample -> groups.computeIfAbsent(sample.label(), label -> new Group()));
    Map<Integer, Integer> quotas = quotas(samples);
    groups.forEach(
        (label, group) -> {
          List<float[]> arrivals = Toy.valuesOf(samples, label);
          List<Exemplar> old = new ArrayList<>(group.exemplars);
          if (rebuilds) {
            old.sort(Comparator.comparingInt(exemplar -> -exemplar.supporters().size()));
          }
          int seen = group.samples.size();
          List<Exemplar> fresh = elect(arrivals, seen, label, world);
          List<Exemplar> merged;
          if (balancesArrivals && !fresh.isEmpty()) {
            fresh.replaceAll(each -> each.with(each.value(), seen));
            merged = inTurns(label, Stream.concat(old.stream(), fresh.stream()).toList());
            group.knowsItsMean &= seen == 0;
          } else {
            merged = merge(label, rebuilds ? inTurns(label, old) : old, seen, fresh);
            merged.replaceAll(each -> fresh.isEmpty() ? each : each.with(each.value(), 0));
          }
          if (!arrivals.isEmpty()) {
            group.knowsItsMean &= seen == 0 || (group.hasOffset && !old.isEmpty());
            group.hasOffset = true;
          } else if (quotas.get(label) < old.size()) {
            group.hasOffset &= hasEmbedder;
          }
          group.exemplars = new ArrayList<>(merged.subList(0, quotas.get(label)));
          group.samples.addAll(arrivals);
        });
  }

  /** Hands out seats one at a time, each to the class that has the fewest. */
  private Map<Integer, Integer> quotas(List<Sample<float[]>> samples) {
    Map<Integer, Integer> quotas = new HashMap<>();
    Map<Integer, Integer> arriving = new HashMap<>();
    for (int label : groups.keySet()) {
      quotas.put(label, 0);
      arriving.put(label, Toy.valuesOf(samples, label).size());
    }
    Predicate<Integer> wantsMore =
        label ->
            quotas.get(label) < groups.get(label).exemplars.size() + arriving.get(label)
                && quotas.get(label) < budget.seats();
    Comparator<Integer> turn =
        Comparator.<Integer>comparingInt(quotas::get)
            .thenComparingInt(label -> -groups.get(label).samples.size() - arriving.get(label))
            .thenComparingInt(label -> label);
    for (int left = budget.seats() * (budget.perClass() ? groups.size() : 1); left > 0; left--) {
      groups.keySet().stream()
          .filter(wantsMore)
          .min(turn)
          .ifPresent(label -> quotas.merge(label, 1, Integer::sum));
    }
    return quotas;
  }

  private static List<Exemplar> elect(
      List<float[]> voters, int firstVoter, int label, List<Sample<float[]>> world) {
    List<Exemplar> order = new ArrayList<>();
    for (float[] value : voters) {
      IntStream all = IntStream.range(0, voters.size());
      IntStream supporters = all.filter(voter -> approves(voters.get(voter), value, label, world));
      order.add(
          new Exemplar(
              value,
              supporters.mapToObj(voter -> firstVoter + voter).toList(),
              0,
              new AtomicLong(-1)));
    }
    order.sort(Comparator.comparingDouble(exemplar -> exemplar.value()[0]));
    return order;
  }

  /** Sorts by the rank within an arrival, and then by the arrival's lot. */
  private static List<Exemplar> inTurns(int label, List<Exemplar> all) {
    ToLongFunction<Exemplar> rank =
        each ->
            all.subList(0, all.indexOf(each)).stream()
                .filter(other -> other.arrival() == each.arrival())
                .count();
    return all.stream()
        .sorted(
            Comparator.comparingLong(rank)
                .thenComparingLong(each -> Interleaving.turn(0, label, each.arrival())))
        .toList();
  }

  /** Inserts each new exemplar at the first place by which its side has earned it. */
  private static List<Exemplar> merge(
      int label, List<Exemplar> old, int oldSeen, List<Exemplar> fresh) {
    List<Exemplar> all = new ArrayList<>(old);
    int seen = oldSeen + fresh.size();
    for (int j = 1; j <= fresh.size(); j++) {
      double due = Math.ceil((double) (j * seen - Interleaving.lot(0, label, seen)) / fresh.size());
      all.add(Math.min((int) due - 1, all.size()), fresh.get(j - 1));
    }
    return all;
  }

  private static double distance(float[] a, float[] b) {
    double sum = 0;
    for (int k = 0; k < Toy.DIMENSION; k++) {
      sum += ((double) a[k] - b[k]) * ((double) a[k] - b[k]);
    }
    return sum;
  }
}
