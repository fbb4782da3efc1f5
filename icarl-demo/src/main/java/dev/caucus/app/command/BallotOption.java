package dev.caucus.app.command;

import dev.caucus.core.BallotKind;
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
          "Whom a sample approves of: local (default; all that are nearer than its nearest enemy), nearest-local:K (the nearest K of those) or nearest-class:K.")
  private BallotKind kind = BallotKind.localSet();

  public BallotKind kind() {
    return kind;
  }

  static final class BallotConverter implements ITypeConverter<BallotKind> {
    @Override
    public BallotKind convert(String text) {
      if (text.equals("local")) {
        return BallotKind.localSet();
      }
      Matcher nearest = Pattern.compile("nearest-(local|class):([1-9][0-9]{0,8})").matcher(text);
      if (!nearest.matches()) {
        throw new TypeConversionException(
            "'" + text + "' is not local, nearest-local:K or nearest-class:K, with K at least 1");
      }
      int k = Integer.parseInt(nearest.group(2));
      return nearest.group(1).equals("local")
          ? BallotKind.nearestOfLocalSet(k)
          : BallotKind.nearestOfClass(k);
    }
  }
}
