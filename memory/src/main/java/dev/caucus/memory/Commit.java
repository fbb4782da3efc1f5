package dev.caucus.memory;

/**
 * What a change did.
 *
 * @param number the commit's number; a new memory is at 0
 * @param added how many samples became exemplars
 * @param dropped how many exemplars left
 * @param filledByHerding how many seats the rule left empty, so that herding filled them
 * @param offsetsLost how many classes now have a plain mean, because exemplars left without an
 *     embedder or after the number of features had changed
 */
public record Commit(long number, int added, int dropped, int filledByHerding, int offsetsLost) {}
