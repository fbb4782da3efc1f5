package dev.caucus.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The rules as the paper states them: every candidate is scored again for every seat. */
record NaiveRules(int voters, int[][] supporters) {
  static NaiveRules of(int candidates, int[][] ballots) {
    int[][] supporters = new int[candidates][];
    Arrays.setAll(
        supporters,
        c ->
            IntStream.range(0, ballots.length)
                .filter(v -> Arrays.binarySearch(ballots[v], c) >= 0)
                .toArray());
    return new NaiveRules(ballots.length, supporters);
  }

  List<Integer> phragmen(List<Integer> start, int seats) {
    double[] loads = new double[voters];
    IntToDoubleFunction level =
        c ->
            (1 + IntStream.of(supporters[c]).mapToDouble(v -> loads[v]).sum())
                / supporters[c].length;
    List<Integer> winners = new ArrayList<>();
    while (winners.size() < seats) {
      int next =
          winners.size() < start.size() ? start.get(winners.size()) : cheapest(level, winners);
      if (next < 0) {
        break;
      }
      double load = level.applyAsDouble(next);
      IntStream.of(supporters[next]).forEach(v -> loads[v] = load);
      winners.add(next);
    }
    return winners;
  }

  /** Paced SeqP, which counts all of SeqP's winners first, where herding takes the lowest row. */
  List<Integer> paced() {
    double[] loads = new double[voters];
    Map<Integer, Long> due = new LinkedHashMap<>();
    for (int winner : phragmen(List.of(), supporters.length)) {
      int[] own = supporters[winner];
      double level = (1 + IntStream.of(own).mapToDouble(v -> loads[v]).sum()) / own.length;
      IntStream.of(own).forEach(v -> loads[v] = level);
      due.put(winner, (long) Math.ceil(voters * level - 1e-9));
    }
    due.values().removeIf(position -> position > supporters.length);
    List<Integer> order = new ArrayList<>();
    while (order.size() < supporters.length) {
      List<Integer> waiting = due.keySet().stream().filter(c -> !order.contains(c)).toList();
      boolean forced =
          IntStream.range(0, waiting.size())
              .anyMatch(i -> due.get(waiting.get(i)) <= order.size() + 1 + i);
      order.add(forced ? waiting.get(0) : cheapest(c -> 0, order));
    }
    return order;
  }

  List<Integer> sejr(int t, int cap) {
    int[] won = new int[voters];
    IntToDoubleFunction cost =
        c -> {
          for (int demand = supporters[c].length * t / voters; demand > 0; demand--) {
            int below = Math.min(demand, cap);
            if (IntStream.of(supporters[c]).filter(v -> won[v] < below).count() * t
                >= (long) demand * voters) {
              return 1.0 / demand;
            }
          }
          return Double.POSITIVE_INFINITY;
        };
    List<Integer> winners = new ArrayList<>();
    for (int next; (next = cheapest(cost, winners)) >= 0; winners.add(next)) {
      IntStream.of(supporters[next]).forEach(v -> won[v]++);
    }
    return winners;
  }

  List<Integer> equalShares(int t) {
    double[] budgets = new double[voters];
    Arrays.fill(budgets, 1);
    double price = (double) voters / t;
    IntToDoubleFunction share =
        c -> {
          double[] sorted =
              IntStream.of(supporters[c]).mapToDouble(v -> budgets[v]).sorted().toArray();
          double paid = 0;
          for (int i = 0; i < sorted.length; paid += sorted[i++]) {
            if (paid + sorted[i] * (sorted.length - i) >= price * (1 - 1e-12)) {
              return (price - paid) / (sorted.length - i);
            }
          }
          return Double.POSITIVE_INFINITY;
        };
    List<Integer> winners = new ArrayList<>();
    for (int next; (next = cheapest(share, winners)) >= 0; winners.add(next)) {
      double each = share.applyAsDouble(next);
      IntStream.of(supporters[next]).forEach(v -> budgets[v] = Math.max(0, budgets[v] - each));
    }
    return winners;
  }

  private int cheapest(IntToDoubleFunction cost, List<Integer> winners) {
    double[] costs =
        IntStream.range(0, supporters.length)
            .mapToDouble(
                c -> winners.contains(c) ? Double.POSITIVE_INFINITY : cost.applyAsDouble(c))
            .toArray();
    double least = Arrays.stream(costs).min().orElseThrow();
    return IntStream.range(0, costs.length)
        .filter(c -> Double.isFinite(costs[c]) && costs[c] <= least * (1 + 1e-12))
        .findFirst()
        .orElse(-1);
  }
}
