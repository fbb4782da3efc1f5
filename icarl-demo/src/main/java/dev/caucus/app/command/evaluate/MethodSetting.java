package dev.caucus.app.command.evaluate;

import dev.caucus.app.command.Method;
import dev.caucus.core.Election;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/**
 * One way to reduce a table, named as in the paper: {@code SEJR-2} is SEJR with t/n = 2.
 *
 * @param method null for no reduction at all
 * @param ratio the target size over the number of rows; 0 where none is needed
 */
record MethodSetting(@Nullable Method method, BigDecimal ratio) {
  private static final MethodSetting NO_REDUCTION = new MethodSetting(null, BigDecimal.ZERO);
  private static final BigDecimal TENTH = new BigDecimal("0.1");

  /** The paper's 19. */
  static final List<MethodSetting> PAPER =
      Stream.of(
              "sejr s2ejr es seqp drop3 enn icf lsbo lssm ldis isdsp nor noa random".split(" ", -1))
          .flatMap(name -> parse(name).stream())
          .toList();

  MethodSetting {
    ratio = ratio.stripTrailingZeros();
  }

  /** Reads {@code METHOD-RATIO}, or a bare method, which stands for the paper's ratios of it. */
  static List<MethodSetting> parse(String word) {
    String[] parts = word.strip().split("-", 2);
    Method method = methodOf(parts[0]);
    if (method == null || method.sizesItself()) {
      if (parts.length > 1) {
        throw new TypeConversionException(
            parts[0] + " decides its own size, so '" + word + "' cannot have a ratio");
      }
      return List.of(new MethodSetting(method, BigDecimal.ZERO));
    }
    if (parts.length == 1) {
      return switch (method) {
        case SEJR, ES -> at(method, "2", "0.25");
        case S2EJR -> at(method, "2", "0.5");
        case SEQP, RANDOM -> at(method, "0.9", "0.1");
        default -> at(method, "0.1");
      };
    }
    if (!parts[1].matches("\\d*\\.?\\d+") || new BigDecimal(parts[1]).signum() == 0) {
      throw new TypeConversionException(
          "'" + word + "' needs a positive ratio after the hyphen, as in " + parts[0] + "-0.25");
    }
    if (!targetMayExceedRows(method) && new BigDecimal(parts[1]).compareTo(BigDecimal.ONE) > 0) {
      throw new TypeConversionException(
          "'" + word + "' asks for more rows than there are; only sejr, s2ejr and es go above 1");
    }
    return at(method, parts[1]);
  }

  /** This method at all the ratios of the paper's curves; nothing if it has no curve. */
  List<MethodSetting> sweep() {
    if (method == null || method.sizesItself() || method == Method.ISDSP) {
      return List.of();
    }
    return targetMayExceedRows(method)
        ? at(method, "2", "1.5", "1", "0.75", "0.5", "0.25")
        : at(method, "0.9", "0.8", "0.7", "0.6", "0.5", "0.4", "0.3", "0.2", "0.1");
  }

  /** The kept rows, ascending, so that equal sets are equal arrays. There is always a seat. */
  int[] select(Election election) {
    int rows = election.points().size();
    if (method == null) {
      return IntStream.range(0, rows).toArray();
    }
    BigDecimal target = ratio.multiply(BigDecimal.valueOf(rows));
    int seats = target.min(BigDecimal.valueOf(Integer.MAX_VALUE)).max(BigDecimal.ONE).intValue();
    return Arrays.stream(election.elect(method.selector(), seats).rows()).sorted().toArray();
  }

  boolean reduces() {
    return !equals(NO_REDUCTION);
  }

  /** The paper counts wins and losses against everything but the voting rules. */
  boolean isBaseline() {
    return method == null || !method.isVotingRule();
  }

  /** The name without the ratio. */
  String family() {
    if (method == null) {
      return "NoR";
    }
    return switch (method) {
      case APPROVED -> "NoA";
      case RANDOM -> "R";
      default -> method.title();
    };
  }

  String name() {
    boolean implied =
        ratio.signum() == 0 || (method == Method.ISDSP && ratio.compareTo(TENTH) == 0);
    return implied ? family() : family() + "-" + ratio.toPlainString();
  }

  private static @Nullable Method methodOf(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "nor" -> null;
      case "noa" -> Method.APPROVED;
      case "r" -> Method.RANDOM;
      default -> Method.find(name).orElseThrow(() -> Method.unknown(name, knownNames()));
    };
  }

  private static List<String> knownNames() {
    return Stream.concat(Method.names().stream(), Stream.of("NoR", "NoA")).toList();
  }

  private static boolean targetMayExceedRows(Method method) {
    return method == Method.SEJR || method == Method.S2EJR || method == Method.ES;
  }

  private static List<MethodSetting> at(Method method, String... ratios) {
    return Stream.of(ratios)
        .map(ratio -> new MethodSetting(method, new BigDecimal(ratio)))
        .toList();
  }
}
