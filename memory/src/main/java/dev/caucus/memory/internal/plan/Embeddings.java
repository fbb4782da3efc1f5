package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Embedder;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Sampler.Pick;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;

/**
 * One model's features, for the length of one operation. Each exemplar is embedded at most once,
 * and only a batch of values is on the heap at a time.
 */
public final class Embeddings<T> {
  private static final long MAX_BATCH_BYTES = 32 << 20;

  /** The labels and features of samples, in their order. */
  record Embedded(int[] labels, List<float[]> rows) {}

  private final PinnedCommit pinned;
  private final MemorySettings<T> settings;
  private final Embedder<T> embedder;
  private final Map<Long, float[]> byId = new HashMap<>();
  private int dimension;

  public Embeddings(PinnedCommit pinned, MemorySettings<T> settings, Embedder<T> embedder) {
    this.pinned = pinned;
    this.settings = settings;
    this.embedder = Objects.requireNonNull(embedder, "embedder");
  }

  Embedded embedSamples(EncodedSamples<T> samples) {
    int[] labels = samples.labels();
    List<float[]> rows = new ArrayList<>();
    while (rows.size() < labels.length) {
      int first = rows.size();
      List<T> batch =
          samples.readBatch(first, first + Math.min(settings.batchSize(), labels.length - first));
      rows.addAll(embed(batch, i -> "sample " + (first + i) + ", of class " + labels[first + i]));
      settings.progress().onProgress("embedding samples", rows.size(), labels.length);
    }
    return new Embedded(labels, rows);
  }

  /** Embeds those exemplars of these classes that have no features yet. */
  public void embedExemplars(Collection<StoredClass> classes) {
    List<Pick> waiting = new ArrayList<>();
    for (StoredClass stored : classes) {
      stored.seats().stream()
          .filter(seat -> !byId.containsKey(seat.id()))
          .forEach(seat -> waiting.add(new Pick(stored.label(), seat)));
    }
    embed(waiting);
  }

  /** Embeds these exemplars. */
  void embed(List<Pick> waiting) {
    int done = 0;
    while (done < waiting.size()) {
      List<Pick> rest = waiting.subList(done, waiting.size());
      for (float[] row : embed(readBatch(rest), i -> describe(rest.get(i)))) {
        byId.put(waiting.get(done++).seat().id(), row);
      }
      settings.progress().onProgress("embedding exemplars", done, waiting.size());
    }
  }

  /** Records the features of a sample that has just won a seat. */
  void put(Seat seat, float[] row) {
    byId.put(seat.id(), row);
  }

  List<float[]> of(List<Seat> seats) {
    return seats.stream().map(seat -> Objects.requireNonNull(byId.get(seat.id()))).toList();
  }

  public float[] meanOf(List<Seat> seats) {
    return RowArithmetic.mean(of(seats));
  }

  /** Whether a class has an offset, and one of this model's feature size. */
  public boolean fitsOffset(StoredClass stored) {
    return stored.offset() != null && stored.offset().length == dimension;
  }

  /** The best estimate of the mean of all of a class's samples. It must have exemplars. */
  public float[] classMean(StoredClass stored) {
    float[] plain = meanOf(stored.seats());
    return fitsOffset(stored)
        ? RowArithmetic.combine(1, plain, 1, Objects.requireNonNull(stored.offset()))
        : plain;
  }

  private List<T> readBatch(List<Pick> picks) {
    List<T> batch = new ArrayList<>();
    long bytes = 0;
    for (Pick pick : picks) {
      byte[] encoded = pinned.read(pick.label(), pick.seat());
      bytes += encoded.length;
      batch.add(settings.codec().decode(encoded));
      if (batch.size() == settings.batchSize() || bytes >= MAX_BATCH_BYTES) {
        break;
      }
    }
    return batch;
  }

  private String describe(Pick pick) {
    int rank = pinned.catalog().classOf(pick.label()).seats().indexOf(pick.seat());
    return "class " + pick.label() + ", exemplar " + rank;
  }

  private List<float[]> embed(List<T> batch, IntFunction<String> names) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted while embedding");
    }
    float[][] rows = embedder.embed(Collections.unmodifiableList(batch));
    if (rows == null || rows.length != batch.size()) {
      throw refusal((rows == null ? "null" : rows.length + " rows"), batch.size() + " values");
    }
    List<float[]> checked = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      float[] row = rows[i];
      if (row == null || row.length == 0) {
        throw refusal("no features", names.apply(i));
      }
      if (dimension != 0 && row.length != dimension) {
        throw refusal(row.length + " features, after " + dimension + ",", names.apply(i));
      }
      dimension = row.length;
      int bad = RowArithmetic.firstNonFinite(row);
      if (bad >= 0) {
        throw refusal(row[bad] + " as feature " + bad, names.apply(i));
      }
      checked.add(pinned.catalog().normalized() ? RowArithmetic.unit(row) : row.clone());
    }
    return checked;
  }

  private static IllegalArgumentException refusal(String result, String input) {
    return new IllegalArgumentException("the embedder returned " + result + " for " + input);
  }
}
