package dev.caucus.memory.internal.plan;

import dev.caucus.core.Points;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model's features, for the length of one operation. Each exemplar is embedded at most once,
 * and only a batch of values is on the heap at a time.
 */
public final class Embeddings<T> {
  private static final long MAX_BATCH_BYTES = 32 << 20;

  /** The labels and features of samples, in their order. */
  record Embedded(int[] labels, List<float[]> rows) {
    static final Embedded NONE = new Embedded(new int[0], List.of());

    Embedded subset(int[] places) {
      return new Embedded(
          IntStream.of(places).map(place -> labels[place]).toArray(),
          IntStream.of(places).mapToObj(rows::get).toList());
    }
  }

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
    inBatches(
        classes.stream()
            .flatMap(stored -> stored.seats().stream())
            .filter(seat -> !has(seat))
            .toList(),
        (seats, values) -> {
          Iterator<float[]> rows = embed(values, i -> describe(seats.get(i))).iterator();
          seats.forEach(seat -> put(seat, rows.next()));
        });
  }

  /** Hands exemplars on with their values, a batch at a time. */
  void inBatches(List<Seat> seats, BiConsumer<List<Seat>, List<T>> action) {
    for (int done = 0; done < seats.size(); ) {
      List<T> values = readBatch(seats.subList(done, seats.size()));
      action.accept(seats.subList(done, done + values.size()), values);
      done += values.size();
      settings.progress().onProgress("embedding exemplars", done, seats.size());
    }
  }

  boolean has(Seat seat) {
    return byId.containsKey(seat.id());
  }

  /** Records the features of a sample that has just won a seat. */
  void put(Seat seat, float[] row) {
    byId.put(seat.id(), row);
  }

  List<float[]> of(List<Seat> seats) {
    return seats.stream().map(seat -> Objects.requireNonNull(byId.get(seat.id()))).toList();
  }

  /** Some exemplars that have their features, followed by some samples. */
  Points pointsOf(List<Seat> seats, Embedded samples) {
    return Points.of(
        Stream.concat(of(seats).stream(), samples.rows().stream()).toArray(float[][]::new),
        IntStream.concat(seats.stream().mapToInt(Seat::label), IntStream.of(samples.labels()))
            .toArray());
  }

  /** The offset that keeps a class's mean when only some of its exemplars stay, if it has one. */
  float @Nullable [] offsetAmong(List<Seat> kept, StoredClass stored) {
    return fitsOffset(stored) && !kept.isEmpty()
        ? RowArithmetic.combine(1, classMean(stored), -1, meanOf(kept))
        : null;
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

  /** Decodes the first of some exemplars, as many as make a batch. */
  List<T> readBatch(List<Seat> seats) {
    List<T> batch = new ArrayList<>();
    long bytes = 0;
    for (Seat seat : seats) {
      byte[] encoded = pinned.read(seat);
      bytes += encoded.length;
      batch.add(settings.codec().decode(encoded));
      if (batch.size() == settings.batchSize() || bytes >= MAX_BATCH_BYTES) {
        break;
      }
    }
    return batch;
  }

  /** Calls the embedder, and checks only the number of its rows. */
  float[][] call(List<T> batch) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted while embedding");
    }
    float[][] rows = embedder.embed(Collections.unmodifiableList(batch));
    if (rows == null || rows.length != batch.size()) {
      throw refusal((rows == null ? "null" : rows.length + " rows"), batch.size() + " values");
    }
    return rows;
  }

  /** Sets the number of features, unless it is known already. */
  void expect(int features) {
    dimension = dimension == 0 ? features : dimension;
  }

  /** What is wrong with one of the embedder's rows, as the object of "returned". */
  Optional<String> faultOf(float @Nullable [] row) {
    if (row == null || row.length == 0) {
      return Optional.of("no features");
    }
    expect(row.length);
    if (row.length != dimension) {
      return Optional.of(row.length + " features, after " + dimension + ",");
    }
    int bad = RowArithmetic.firstNonFinite(row);
    return bad < 0 ? Optional.empty() : Optional.of(row[bad] + " as feature " + bad);
  }

  /** A copy of a sound row, at the length that the memory asks for. */
  float[] scaled(float[] row) {
    return pinned.catalog().normalized() ? RowArithmetic.unit(row) : row.clone();
  }

  private String describe(Seat seat) {
    return "class " + seat.label() + ", exemplar " + pinned.catalog().rankOf(seat);
  }

  private List<float[]> embed(List<T> batch, IntFunction<String> names) {
    List<float[]> checked = new ArrayList<>();
    for (float[] row : call(batch)) {
      Optional<String> fault = faultOf(row);
      if (fault.isPresent()) {
        throw refusal(fault.get(), names.apply(checked.size()));
      }
      checked.add(scaled(row));
    }
    return checked;
  }

  private static IllegalArgumentException refusal(String result, String input) {
    return new IllegalArgumentException("the embedder returned " + result + " for " + input);
  }
}
