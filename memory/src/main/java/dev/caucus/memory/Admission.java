package dev.caucus.memory;

/**
 * A sample that a stream has stored.
 *
 * @param position how many samples had been offered before it, as {@link ExemplarStream#position()}
 *     counts
 * @param id its {@linkplain MemoryView#ids id} as an exemplar
 */
public record Admission(long position, long id) {}
