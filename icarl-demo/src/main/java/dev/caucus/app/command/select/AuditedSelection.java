package dev.caucus.app.command.select;

import dev.caucus.core.Audit;
import dev.caucus.core.Election;
import dev.caucus.core.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The winners and their audit.
 *
 * @param audits by class; empty if the audit was skipped
 * @param violations one for each election that fails EJR+
 */
record AuditedSelection(
    int[] rows, int filledByHerding, Map<Integer, Audit> audits, List<Violation> violations) {
  /** An EJR+ witness, with the data set's row numbers. */
  record Violation(int candidate, int demand, List<Integer> voters) {}

  static AuditedSelection of(
      Election election, ElectionOptions electionOptions, int seats, boolean audited) {
    Selection selection = electionOptions.hold(election, seats);
    int[] rows = selection.rows();
    if (!audited) {
      return new AuditedSelection(rows, selection.filledByHerding(), Map.of(), List.of());
    }
    Map<Integer, Audit> audits = election.auditByClass(rows);
    List<Violation> violations =
        electionOptions.isPerClass()
            ? audits.entrySet().stream()
                .flatMap(
                    entry ->
                        inClass(entry.getValue(), election.points().rowsOf(entry.getKey()))
                            .stream())
                .toList()
            : Audit.of(
                    election.ballots(), rows, electionOptions.isSelfSized() ? rows.length : seats)
                .witness()
                .map(
                    witness ->
                        new Violation(witness.candidate(), witness.demand(), witness.voters()))
                .stream()
                .toList();
    return new AuditedSelection(rows, selection.filledByHerding(), audits, violations);
  }

  boolean isAudited() {
    return !audits.isEmpty();
  }

  private static Optional<Violation> inClass(Audit audit, int[] members) {
    return audit
        .witness()
        .map(
            witness ->
                new Violation(
                    members[witness.candidate()],
                    witness.demand(),
                    witness.voters().stream().map(voter -> members[voter]).toList()));
  }
}
