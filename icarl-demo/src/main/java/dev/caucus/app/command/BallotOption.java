package dev.caucus.app.command;

import dev.caucus.app.run.UserException;
import dev.caucus.core.BallotKind;
import dev.caucus.core.SelectionMethod;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
      if (text.equals("local")) {
        return BallotKind.localSet();
      }
      if (text.equals("tolerant")) {
        return BallotKind.tolerant();
      }
      Matcher nearest = Pattern.compile("nearest-(local|class):([1-9][0-9]{0,8})").matcher(text);
      if (!nearest.matches()) {
        throw new TypeConversionException(
            "'"
                + text
                + "' is not local, tolerant, nearest-local:K or nearest-class:K, with K at least 1");
      }
      int k = Integer.parseInt(nearest.group(2));
      return nearest.group(1).equals("local")
          ? BallotKind.nearestOfLocalSet(k)
          : BallotKind.nearestOfClass(k);
    }
  }
}
