package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Sample;
import dev.caucus.memory.internal.state.PinnedCommit;
import java.util.HashMap;
import java.util.Map;

/**
 * The window of a reservoir, which decides at once. Only what it admits waits, in the place of an
 * exemplar that is to leave.
 *
 * <p>It commits between two offers, where a run that resumes cuts its batches too. An offer that is
 * larger than the window cannot wait for that. From the first such offer on, it commits only after
 * whole windows' worth of samples, wherever the batches are cut.
 */
final class ReservoirWindow<T> extends StreamWindow<T> {
  /** The metadata key that remembers such an offer. */
  private static final String LARGE_OFFERS = "caucus.stream.largeOffers";

  /** It commits after so many windows' worth of offers, however few it has admitted. */
  private static final int LONGEST_SPAN = 128;

  private final Reservoir reservoir;
  private boolean hasLargeOffers;

  ReservoirWindow(
      PinnedCommit base,
      MemorySettings<T> settings,
      StreamSettings<T> stream,
      ChecksumIndex<Long> held) {
    super(base, settings, stream, held);
    reservoir =
        new Reservoir(draft, base.catalog().budget().seats(), stream.balanced(), generator());
    hasLargeOffers = base.catalog().metadata().containsKey(LARGE_OFFERS);
  }

  @Override
  public void expect(int samples) {
    hasLargeOffers |= samples > stream.window();
  }

  @Override
  public int room() {
    int begun = hasLargeOffers ? offered % stream.window() : 0;
    boolean full =
        positions.size() >= stream.window() || offered >= (long) LONGEST_SPAN * stream.window();
    return full && begun == 0 ? 0 : stream.window() - begun;
  }

  @Override
  public void offer(Sample<T> sample) {
    int label = sample.label();
    offered++;
    reservoir.see(label);
    if (reservoir.admits(label, 1)) {
      keep(label, encode(sample, position() - 1)).ifPresent(reservoir::seat);
    }
  }

  @Override
  public Closing plan(Map<String, String> metadata) {
    Map<String, String> all = new HashMap<>(metadata);
    if (hasLargeOffers) {
      all.put(LARGE_OFFERS, "true");
    }
    return closing(draft.classes(), nextId(), all);
  }
}
