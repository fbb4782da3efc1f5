package dev.caucus.memory;

import dev.caucus.core.Selector;
import dev.caucus.memory.internal.plan.ChangeRequest;
import dev.caucus.memory.internal.plan.EncodedSamples;
import java.util.AbstractSequentialList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Edits that become one atomic commit. Nothing happens until {@link #commit(Embedder)}. Whatever
 * the order of the calls, removals and replacements come first; then the budget is divided, and the
 * classes elect.
 *
 * <p>A change belongs to one thread. It can be committed once, or tried again after a failure.
 */
public final class Change<T> {
  private final ExemplarMemory<T> memory;
  private final Set<Integer> removedClasses = new HashSet<>();
  private final Set<Long> removedIds = new HashSet<>();
  private final Map<Long, byte[]> replacements = new HashMap<>();
  private final Map<String, String> metadata = new HashMap<>();
  private final Set<String> removedKeys = new HashSet<>();
  private @Nullable List<Sample<T>> samples;
  private boolean freshElectorate;
  private @Nullable Selector rebuildRule;
  private @Nullable Budget budget;
  private boolean committed;

  Change(ExemplarMemory<T> memory) {
    this.memory = memory;
  }

  /**
   * Lets the samples' classes elect their exemplars. The stored exemplars are embedded again, and
   * count as enemies. If a class returns, its old and its new exemplars share its seats in
   * proportion to the samples seen, unless {@linkplain MemoryBuilder#balanceArrivals arrivals are
   * balanced}. A sample whose label and bytes equal an exemplar's, or an earlier sample's, is left
   * out.
   *
   * @param samples read a batch at a time, so the list may load them on demand. What is stored is
   *     what the embedder was given. If the samples take more than 256 MiB or an eighth of the
   *     heap, the winners are read a second time, and refused if they have changed.
   */
  public Change<T> add(List<Sample<T>> samples) {
    Objects.requireNonNull(samples, "samples");
    if (this.samples != null) {
      throw new IllegalStateException(
          "a change takes only one list of samples, and add was already called");
    }
    this.samples = samples instanceof AbstractSequentialList ? List.copyOf(samples) : samples;
    return this;
  }

  /** Sets a budget for all classes together. More seats bring no trimmed exemplar back. */
  public Change<T> capacity(int exemplars) {
    budget = new Budget(exemplars, false);
    return this;
  }

  /** Sets a budget for each class. */
  public Change<T> perClass(int exemplars) {
    budget = new Budget(exemplars, true);
    return this;
  }

  /**
   * Lets every class's original voters elect again among its exemplars, with no raw data. Unless
   * the rule has an order of its own, the winners are ordered by SeqP, so that they can be trimmed.
   * A class that loses no seat only changes its order. No voter has seen the exemplars that a
   * stream admitted, so under a voting rule those keep their ranks.
   */
  public Change<T> rebuild(Selector rule) {
    rebuildRule = Objects.requireNonNull(rule, "rule");
    return this;
  }

  /**
   * Rebuilds with fresh samples and features. In the samples' classes, they and the exemplars are
   * the candidates, and replace the original voters. A sample whose bytes equal an exemplar's is
   * that exemplar. The other classes are rebuilt as by {@link #rebuild(Selector)}.
   */
  public Change<T> rebuild(Selector rule, List<Sample<T>> samples) {
    add(samples).rebuild(rule);
    freshElectorate = true;
    return this;
  }

  /** Removes the exemplar that has this rank now, and its bytes from the files. */
  public Change<T> remove(int label, int rank) {
    removedIds.add(memory.catalog().seatOf(label, rank).id());
    return this;
  }

  /**
   * Removes the exemplar with this {@linkplain MemoryView#ids id}, and its bytes from the files.
   *
   * @throws IllegalArgumentException if no exemplar has the id
   */
  public Change<T> remove(long id) {
    removedIds.add(existing(id));
    return this;
  }

  /**
   * Gives an exemplar another value, such as the same image with newer logits. It keeps its id, its
   * rank and its voters, and its class keeps its offset. The old bytes leave the files. The value
   * is encoded now, so its arrays may be reused.
   *
   * @throws IllegalArgumentException if no exemplar has the id
   */
  public Change<T> replace(long id, T value) {
    replacements.put(
        existing(id),
        EncodedSamples.encode(
            memory.settings().codec(), value, () -> "the value for the id " + id));
    return this;
  }

  /** Forgets a class: its exemplars and their bytes, its ballots and its offset. */
  public Change<T> removeClass(int label) {
    removedClasses.add(memory.catalog().classOf(label).label());
    return this;
  }

  /** Sets these keys, and leaves the others. All the metadata together may take 64 KiB. */
  public Change<T> metadata(Map<String, String> entries) {
    metadata.putAll(Map.copyOf(entries));
    return this;
  }

  /** Removes a key from the metadata, if it is there. */
  public Change<T> removeMetadata(String key) {
    removedKeys.add(Objects.requireNonNull(key, "key"));
    return this;
  }

  /**
   * Commits, with the current model's features for ballots, ties and offsets.
   *
   * @throws IllegalArgumentException if the embedder's rows are missing, ragged or not finite, or a
   *     sample cannot be stored as it was embedded
   * @throws StorageException if an exemplar is damaged or the commit cannot be written
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Commit commit(Embedder<T> embedder) {
    return submit(Objects.requireNonNull(embedder, "embedder"));
  }

  /**
   * Commits without a model. That is enough for removals, replacements, budgets, metadata, and
   * rebuilds by a voting rule or at random. A class that loses exemplars this way loses its offset
   * too, and a rebuild's ties go to the earlier exemplar.
   *
   * @throws IllegalStateException if there are samples, or a class is to elect again by a method
   *     that needs features, such as herding
   */
  public Commit commit() {
    if (samples != null) {
      throw new IllegalStateException("samples need features: call commit(embedder)");
    }
    return submit(null);
  }

  private long existing(long id) {
    if (memory.read(pinned -> pinned.find(id)).isEmpty()) {
      throw new IllegalArgumentException(
          "no exemplar has the id " + id + "; it may have left since it was drawn");
    }
    return id;
  }

  private Commit submit(@Nullable Embedder<T> embedder) {
    if (committed) {
      throw new IllegalStateException("this change is already committed");
    }
    ChangeRequest<T> request =
        new ChangeRequest<>(
            samples == null ? List.of() : samples,
            freshElectorate,
            rebuildRule,
            budget,
            removedClasses,
            removedIds,
            replacements,
            metadata,
            removedKeys);
    Commit commit = memory.commit(request, embedder);
    committed = true;
    return commit;
  }
}
