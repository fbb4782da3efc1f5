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
          "Whom a sample approves of: local (default; all that are nearer than its nearest enemy), nearest-local:K (the nearest K of those), nearest-class:K, or tolerant, which robust always counts.")
  private BallotKind kind = BallotKind.localSet();

  public BallotKind kind() {
    return kind;
  }

  /** The kind that a method counts. */
  public BallotKind kindFor(SelectionMethod method) {
    return method.ownBallots().orElse(kind);
  }

  /** Refuses a kind that the only method would ignore. */
  public void check(SelectionMethod method) {
    if (!kind.equals(BallotKind.localSet()) && !kind.equals(kindFor(method))) {
      throw new UserException(
          "%s counts %s ballots; leave out --ballots".formatted(method, kindFor(method)));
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
