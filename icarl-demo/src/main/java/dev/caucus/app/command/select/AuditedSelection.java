package dev.caucus.app.command.select;

import dev.caucus.core.Audit;
import dev.caucus.core.Audit.Witness;
import dev.caucus.core.Election;
import dev.caucus.core.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The winners and their audit.
 *
 * @param audits by class; empty if the audit was skipped
 * @param violations one for each election that fails EJR+, with the data set's row numbers
 */
record AuditedSelection(
    int[] rows, int filledByHerding, Map<Integer, Audit> audits, List<Witness> violations) {

  static AuditedSelection of(
      Election election, ElectionOptions options, int seats, boolean audited) {
    Selection selection = options.elect(election, seats);
    int[] rows = selection.rows();
    if (!audited) {
      return new AuditedSelection(rows, selection.filledByHerding(), Map.of(), List.of());
    }
    Map<Integer, Audit> audits = election.auditByClass(rows);
    List<Witness> violations = new ArrayList<>();
    if (options.isPerClass()) {
      audits.forEach(
          (label, audit) ->
              audit
                  .witness()
                  .map(witness -> renumber(witness, election.points().rowsOf(label)))
                  .ifPresent(violations::add));
    } else {
      int size = options.isSelfSized() ? rows.length : seats;
      Audit.of(election.ballots(), rows, size).witness().ifPresent(violations::add);
    }
    return new AuditedSelection(rows, selection.filledByHerding(), audits, violations);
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
