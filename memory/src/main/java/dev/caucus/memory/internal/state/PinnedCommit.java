package dev.caucus.memory.internal.state;

import dev.caucus.memory.Integrity;
import dev.caucus.memory.Integrity.Damage;
import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One commit, with a count of those who are reading it. Its values are released when the last of
 * them leaves, and it cannot be pinned again after that. So no reader ever meets an unmapped file,
 * and readers and the writer never wait for each other.
 */
public final class PinnedCommit implements AutoCloseable {
  private final Catalog catalog;
  private final StoredValues values;
  private final AtomicInteger pins = new AtomicInteger(1);

  /** Starts with one pin, which is its maker's. */
  public PinnedCommit(Catalog catalog, StoredValues values) {
    this.catalog = catalog;
    this.values = values;
  }

  public Catalog catalog() {
    return catalog;
  }

  public StoredValues values() {
    return values;
  }

  /** The exemplar with this id, if the commit has it. */
  public Optional<Seat> find(long id) {
    return Optional.ofNullable(catalog.classes().seats().find(id));
  }

  /** This commit with another catalog and more values, and one pin that is the caller's. */
  public PinnedCommit overlaid(Catalog draft, Map<Long, byte[]> pending) {
    return new PinnedCommit(draft, new OverlaidValues(retain(), pending));
  }

  public boolean tryPin() {
    return pins.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  /** Adds a pin, for a caller that holds one already. */
  public PinnedCommit retain() {
    pins.incrementAndGet();
    return this;
  }

  /** Gives up one pin. */
  @Override
  public void close() {
    if (pins.decrementAndGet() == 0) {
      values.release();
    }
  }

  public byte[] read(Seat seat) {
    try {
      return values.read(seat.id());
    } catch (IOException failure) {
      throw new StorageException(
          Reason.DAMAGED,
          new Damage(seat.label(), catalog.rankOf(seat), String.valueOf(failure.getMessage()))
              + "; 'caucus memory verify' lists all damage, and 'caucus memory remove --damaged'"
              + " removes it",
          failure);
    }
  }

  public Integrity verify() {
    return new Integrity(values.fileProblems(), damage());
  }

  public List<Damage> damage() {
    List<Damage> damaged = new ArrayList<>();
    for (StoredClass stored : catalog.classes().all()) {
      for (int rank = 0; rank < stored.size(); rank++) {
        try {
          values.read(stored.seats().get(rank).id());
        } catch (IOException failure) {
          damaged.add(new Damage(stored.label(), rank, String.valueOf(failure.getMessage())));
        }
      }
    }
    return damaged;
  }
}
