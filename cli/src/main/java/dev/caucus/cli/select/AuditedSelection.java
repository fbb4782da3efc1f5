package dev.caucus.cli.select;

import dev.caucus.cli.options.OutvotedWarning;
import dev.caucus.core.Audit;
import dev.caucus.core.Audit.Witness;
import dev.caucus.core.BallotKind;
import dev.caucus.core.Ballots;
import dev.caucus.core.Election;
import dev.caucus.core.Selection;
import dev.caucus.core.SelectionMethod.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The winners and their audit.
 *
 * @param audits by class; empty if the audit was skipped
 * @param violations one for each election that fails EJR+, with the data set's row numbers
 * @param outvoted how many of the rows are outvoted by their neighbours, if many of the data's are;
 *     else 0
 */
record AuditedSelection(
    int[] rows,
    int filledByHerding,
    Map<Integer, Audit> audits,
    List<Witness> violations,
    long outvoted) {

  static AuditedSelection of(
      Election election, BallotKind kind, ElectionOptions options, int seats, boolean audited) {
    Selection selection = options.plan().elect(election);
    int[] rows = selection.rows();
    boolean hasBallots = audited || options.method().has(Trait.NEEDS_BALLOTS);
    long outvoted =
        hasBallots && OutvotedWarning.appliesTo(kind) ? outvoted(election.ballots(), rows) : 0;
    if (!audited) {
      return new AuditedSelection(rows, selection.filledByHerding(), Map.of(), List.of(), outvoted);
    }
    Map<Integer, Audit> audits = election.auditByClass(rows);
    List<Witness> violations = new ArrayList<>();
    if (options.checksEjrPlus() && options.isPerClass()) {
      audits.forEach(
          (label, audit) ->
              audit
                  .witness()
                  .map(witness -> renumber(witness, election.points().rowsOf(label)))
                  .ifPresent(violations::add));
    } else if (options.checksEjrPlus()) {
      int size = options.isSelfSized() ? rows.length : seats;
      Audit.of(election.ballots(), rows, size).witness().ifPresent(violations::add);
    }
    return new AuditedSelection(rows, selection.filledByHerding(), audits, violations, outvoted);
  }

  /** Methods that seek out the borders keep outvoted rows even where the data has few. */
  private static long outvoted(Ballots ballots, int[] kept) {
    IntPredicate isOutvoted = row -> ballots.supportersOf(row).length == 0;
    long inData = IntStream.range(0, ballots.candidates()).filter(isOutvoted).count();
    return OutvotedWarning.isMany(inData, ballots.candidates())
        ? IntStream.of(kept).filter(isOutvoted).count()
        : 0;
  }

  boolean isAudited() {
    return !audits.isEmpty();
  }

  /** A class's audit numbers its rows from 0. */
  private static Witness renumber(Witness witness, int[] members) {
    List<Integer> voters = witness.voters().stream().map(voter -> members[voter]).toList();
    return new Witness(members[witness.candidate()], witness.demand(), voters);
  }
}
