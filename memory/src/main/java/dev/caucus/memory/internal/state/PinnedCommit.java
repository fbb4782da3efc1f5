package dev.caucus.memory.internal.state;

import dev.caucus.memory.Integrity;
import dev.caucus.memory.Integrity.Damage;
import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.internal.state.Sampler.Pick;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One commit, with a count of those who are reading it. Its values are released when the last of
 * them leaves, and it cannot be pinned again after that. So no reader ever meets an unmapped file,
 * and readers and the writer never wait for each other.
 */
public final class PinnedCommit implements AutoCloseable {
  private final Catalog catalog;
  private final StoredValues values;
  private final Sampler sampler;
  private final AtomicInteger pins = new AtomicInteger(1);
  private volatile @Nullable Map<Long, Pick> byId;

  /** Starts with one pin, which is its maker's. */
  public PinnedCommit(Catalog catalog, StoredValues values) {
    this.catalog = catalog;
    this.values = values;
    this.sampler = new Sampler(catalog.classes().values());
  }

  public Catalog catalog() {
    return catalog;
  }

  public StoredValues values() {
    return values;
  }

  public Sampler sampler() {
    return sampler;
  }

  /** The exemplar with this id, if the commit has it. */
  public Optional<Pick> find(long id) {
    Map<Long, Pick> index = byId;
    if (index == null) {
      // Two threads may both build it, and get the same.
      index = new HashMap<>();
      for (StoredClass stored : catalog.classes().values()) {
        for (Seat seat : stored.seats()) {
          index.put(seat.id(), new Pick(stored.label(), seat));
        }
      }
      byId = index;
    }
    return Optional.ofNullable(index.get(id));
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

  public byte[] read(int label, Seat seat) {
    try {
      return values.read(seat.id());
    } catch (IOException failure) {
      int rank = catalog.classOf(label).seats().indexOf(seat);
      throw new StorageException(
          Reason.DAMAGED,
          new Damage(label, rank, String.valueOf(failure.getMessage()))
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
    for (StoredClass stored : catalog.classes().values()) {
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
