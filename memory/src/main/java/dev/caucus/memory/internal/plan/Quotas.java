package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Divides a budget. All classes get the same number of seats, or as many as they can fill. The
 * remainder goes to those that have seen the most samples, and then to the lowest labels.
 */
final class Quotas {
  /** A class that could fill {@code candidates} seats. */
  record SeatClaim(int label, int candidates, long seen) {}

  private Quotas() {}

  static SortedMap<Integer, Integer> divide(Budget budget, List<SeatClaim> claims) {
    int level = budget.perClass() ? budget.seats() : highestLevel(budget.seats(), claims);
    long spare = budget.perClass() ? 0 : budget.seats() - seatsAt(level, claims);
    Comparator<SeatClaim> priority =
        Comparator.comparingLong(SeatClaim::seen).reversed().thenComparingInt(SeatClaim::label);
    SortedMap<Integer, Integer> quotas = new TreeMap<>();
    for (SeatClaim claim : claims.stream().sorted(priority).toList()) {
      int quota = Math.min(level, claim.candidates());
      if (spare > 0 && quota < claim.candidates()) {
        quota++;
        spare--;
      }
      quotas.put(claim.label(), quota);
    }
    return quotas;
  }

  private static int highestLevel(int seats, List<SeatClaim> claims) {
    long fits = 0;
    long tooHigh = seats + 1L;
    while (tooHigh - fits > 1) {
      long level = (fits + tooHigh) / 2;
      if (seatsAt(level, claims) <= seats) {
        fits = level;
      } else {
        tooHigh = level;
      }
    }
    return (int) fits;
  }

  private static long seatsAt(long level, List<SeatClaim> claims) {
    return claims.stream().mapToLong(claim -> Math.min(level, claim.candidates())).sum();
  }
}
