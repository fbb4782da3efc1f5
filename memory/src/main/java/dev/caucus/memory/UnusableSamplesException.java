package dev.caucus.memory;

import dev.caucus.memory.internal.plan.StreamWindow.Unusable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The embedder of a stream failed on some values: it threw, or gave features that are not finite or
 * of another length than the others. The call that throws this has done all its work without them,
 * and the stream goes on.
 */
public final class UnusableSamplesException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_NAMED = 3;

  private final long[] positions;
  private final long[] exemplars;

  UnusableSamplesException(List<Unusable> values, @Nullable Throwable cause) {
    super(
        values.stream()
                .limit(MOST_NAMED)
                .map(Unusable::description)
                .collect(Collectors.joining("; "))
            + (values.size() > MOST_NAMED ? "; and " + (values.size() - MOST_NAMED) + " more" : "")
            + ". The stream goes on",
        cause);
    positions = values.stream().flatMapToLong(each -> each.position().stream()).sorted().toArray();
    exemplars =
        values.stream().filter(each -> each.position().isEmpty()).mapToLong(Unusable::id).toArray();
  }

  /**
   * The {@linkplain Admission#position() positions} of the offered samples, which were left out.
   */
  public long[] positions() {
    return positions.clone();
  }

  /**
   * The ids of the stored exemplars. They keep their seats until they are displaced or {@linkplain
   * ExemplarStream#remove removed}, and the stream names each only once.
   */
  public long[] exemplars() {
    return exemplars.clone();
  }
}
