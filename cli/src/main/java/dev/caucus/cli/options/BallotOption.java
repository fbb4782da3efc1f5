package dev.caucus.cli.options;

import dev.caucus.core.BallotKind;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.data.io.UserException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code --ballots} option. */
public final class BallotOption {
  @Option(
      names = "--ballots",
      paramLabel = "KIND",
      converter = BallotConverter.class,
      description =
          "Which samples of its own class a sample votes for, in the voting methods:%n"
              + "- local (default): all that are nearer than any sample of another class%n"
              + "- nearest-local:K: the K nearest of those%n"
              + "- nearest-class:K: the K nearest%n"
              + "- tolerant: up to 10 that are nearer than the 10th nearest sample of another"
              + " class. The method robust always uses this.")
  private BallotKind kind = BallotKind.localSet();

  public BallotKind kind() {
    return kind;
  }

  /** The kind that a method counts. */
  public BallotKind kindFor(SelectionMethod method) {
    return method.ownBallots().orElse(kind);
  }

  /** A kind in words for a report, whose reader may not know what the default means. */
  public static String describe(BallotKind kind) {
    return kind.equals(BallotKind.localSet())
        ? "local set: a sample votes for all that are nearer than any sample of another class"
        : kind + " (--ballots)";
  }

  /** Refuses a kind that the only method would ignore. */
  public void check(SelectionMethod method) {
    if (!kind.equals(BallotKind.localSet()) && !kind.equals(kindFor(method))) {
      throw new UserException(
          "%s always uses --ballots %s; leave out that option".formatted(method, kindFor(method)));
    }
  }

  static final class BallotConverter implements ITypeConverter<BallotKind> {
    @Override
    public BallotKind convert(String text) {
      Neighbourhood kind;
      try {
        kind = Neighbourhood.parse(text);
      } catch (IllegalArgumentException unknown) {
        throw new TypeConversionException(unknown.getMessage());
      }
      return switch (kind.enemyRank()) {
        case 0 -> BallotKind.nearestOfClass(kind.most());
        case 1 -> BallotKind.nearestOfLocalSet(kind.most());
        default -> BallotKind.tolerant();
      };
    }
  }
}
