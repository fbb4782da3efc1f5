package dev.caucus.core.internal.distributed;

import static java.util.Objects.requireNonNull;

import dev.caucus.core.BallotKind;
import dev.caucus.core.Ballots;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.ballots.Profile;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts between public values and what they wrap. No supported signature may name an internal
 * type, so the public package hands this over, as with the JDK's shared secrets.
 */
public record CoreAccess(
    Function<BallotKind, Neighbourhood> neighbourhood,
    BiFunction<Profile, Boolean, Ballots> ballots) {
  private static volatile @Nullable CoreAccess instance;

  public static void register(CoreAccess access) {
    instance = access;
  }

  static CoreAccess get() {
    // Initialises the class that registers it.
    BallotKind.localSet();
    return requireNonNull(instance);
  }
}
