package dev.caucus.app.command;

import dev.caucus.core.ClassicSelectors;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The selectors, under the names that the commands know them by. */
public enum Method {
  SEQP("SeqP"),
  PACED("Paced"),
  SEJR("SEJR"),
  S2EJR("S2EJR"),
  ES("ES"),
  HERDING("Herding"),
  KMEANS("KMeans"),
  KCENTER("KCenter"),
  RANDOM("Random"),
  APPROVED("Approved"),
  CNN("CNN"),
  ENN("ENN"),
  DROP3("DROP3"),
  ICF("ICF"),
  LSSM("LSSm"),
  LSBO("LSBo"),
  LDIS("LDIS"),
  ISDSP("ISDSP");

  private static final int MOST_TYPOS = 2;

  private final String title;

  Method(String title) {
    this.title = title;
  }

  public Selector selector() {
    return switch (this) {
      case SEQP -> Selectors.seqPhragmen();
      case PACED -> Selectors.pacedPhragmen();
      case SEJR -> Selectors.sejr();
      case S2EJR -> Selectors.s2ejr();
      case ES -> Selectors.equalShares();
      case HERDING -> Selectors.herding();
      case KMEANS -> Selectors.kMeans();
      case KCENTER -> Selectors.kCenter();
      case RANDOM -> Selectors.random();
      case APPROVED -> Selectors.approved();
      case CNN -> ClassicSelectors.cnn();
      case ENN -> ClassicSelectors.enn();
      case DROP3 -> ClassicSelectors.drop3();
      case ICF -> ClassicSelectors.icf();
      case LSSM -> ClassicSelectors.lssm();
      case LSBO -> ClassicSelectors.lsbo();
      case LDIS -> ClassicSelectors.ldis();
      case ISDSP -> ClassicSelectors.isdsp();
    };
  }

  /** Whether it decides how many rows to keep, and so needs no number of seats. */
  public boolean sizesItself() {
    return switch (this) {
      case APPROVED, CNN, ENN, DROP3, ICF, LSSM, LSBO, LDIS -> true;
      default -> false;
    };
  }

  /** Whether it is a rule that counts ballots to fill seats. */
  public boolean isVotingRule() {
    return switch (this) {
      case SEQP, PACED, SEJR, S2EJR, ES -> true;
      default -> false;
    };
  }

  /** The name with its usual capitals, for reports. */
  public String title() {
    return title;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Finds a method by its name, in any case. */
  public static Optional<Method> find(String name) {
    return Arrays.stream(values()).filter(method -> method.name().equalsIgnoreCase(name)).findAny();
  }

  /** The error for a name that is none of the known ones. It suggests the nearest, or lists all. */
  public static TypeConversionException unknown(String name, List<String> known) {
    String nearest = known.stream().min(Comparator.comparingInt(k -> typos(name, k))).orElseThrow();
    boolean close = typos(name, nearest) <= Math.min(MOST_TYPOS, name.length() - 1);
    return new TypeConversionException(
        "unknown method '"
            + name
            + "'; "
            + (close
                ? "did you mean " + nearest + "?"
                : "choose from " + String.join(", ", known)));
  }

  public static List<String> names() {
    return Arrays.stream(values()).map(Method::toString).toList();
  }

  /** The edit distance, in which two swapped letters count once. */
  private static int typos(String typed, String known) {
    String a = typed.toLowerCase(Locale.ROOT);
    String b = known.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    cost[0] = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      cost[i][0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** Reads a method's name for picocli. */
  public static final class Converter implements ITypeConverter<Method> {
    @Override
    public Method convert(String name) {
      return find(name.strip()).orElseThrow(() -> unknown(name, names()));
    }
  }
}
