package dev.caucus.cli.evaluate;

import dev.caucus.cli.options.MethodConverter;
import dev.caucus.core.Election;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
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
record MethodSetting(@Nullable SelectionMethod method, BigDecimal ratio) {
  private static final MethodSetting NO_REDUCTION = new MethodSetting(null, BigDecimal.ZERO);
  private static final BigDecimal TENTH = new BigDecimal("0.1");

  /** The 19 settings that the paper compares. */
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
    SelectionMethod method = methodOf(parts[0]);
    if (method == null || method.has(Trait.SIZES_ITSELF)) {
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
    if (!method.has(Trait.STOPS_EARLY) && new BigDecimal(parts[1]).compareTo(BigDecimal.ONE) > 0) {
      throw new TypeConversionException(
          "'%s' asks for more rows than there are; only %s go above 1"
              .formatted(word, MethodConverter.namesWith(Trait.STOPS_EARLY, "and")));
    }
    return at(method, parts[1]);
  }

  /** This method at all the ratios of the paper's curves; nothing if it has no curve. */
  List<MethodSetting> sweep() {
    if (method == null || method.has(Trait.SIZES_ITSELF) || method == SelectionMethod.ISDSP) {
      return List.of();
    }
    return method.has(Trait.STOPS_EARLY)
        ? at(method, "2", "1.5", "1", "0.75", "0.5", "0.25")
        : at(method, "0.9", "0.8", "0.7", "0.6", "0.5", "0.4", "0.3", "0.2", "0.1");
  }

  /** The kept rows, ascending, so that equal sets are equal arrays. The target is at least 1. */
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
    return method == null || !method.has(Trait.VOTING_RULE);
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
        ratio.signum() == 0 || (method == SelectionMethod.ISDSP && ratio.compareTo(TENTH) == 0);
    return implied ? family() : family() + "-" + ratio.toPlainString();
  }

  private static @Nullable SelectionMethod methodOf(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "nor" -> null;
      case "noa" -> SelectionMethod.APPROVED;
      case "r" -> SelectionMethod.RANDOM;
      default ->
          SelectionMethod.find(name).orElseThrow(() -> MethodConverter.unknown(name, "NoR", "NoA"));
    };
  }

  private static List<MethodSetting> at(SelectionMethod method, String... ratios) {
    return Stream.of(ratios)
        .map(ratio -> new MethodSetting(method, new BigDecimal(ratio)))
        .toList();
  }
}
