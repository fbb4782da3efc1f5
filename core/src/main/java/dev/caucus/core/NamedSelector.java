package dev.caucus.core;

import dev.caucus.core.internal.Filter;
import dev.caucus.core.internal.rules.Rule;
import java.util.Optional;

/** A built-in selector, under its name and with the interfaces that its traits call for. */
class NamedSelector implements Selector {
  private final String name;
  private final Selector body;
  private final boolean countsBallots;

  private NamedSelector(String name, Selector body, boolean countsBallots) {
    this.name = name;
    this.body = body;
    this.countsBallots = countsBallots;
  }

  static Selector of(String name, Selector body, boolean ordered, boolean countsBallots) {
    class Ordered extends NamedSelector implements OrderedSelector {
      Ordered() {
        super(name, body, countsBallots);
      }
    }
    class Filtering extends NamedSelector implements Filter {
      Filtering() {
        super(name, body, countsBallots);
      }
    }
    return ordered
        ? new Ordered()
        : body instanceof Filter ? new Filtering() : new NamedSelector(name, body, countsBallots);
  }

  /** The voting rule behind a selector, if it is a built-in one. */
  static Optional<Rule> ruleOf(Selector selector) {
    return selector instanceof NamedSelector named && named.body instanceof RuleSelector voting
        ? Optional.of(voting.rule())
        : Optional.empty();
  }

  @Override
  public int[] select(Election election, int seats) {
    return body.select(election, seats);
  }

  @Override
  public int[] selectCompleted(Election election, int seats) {
    return body.selectCompleted(election, seats);
  }

  @Override
  public boolean countsBallots() {
    return countsBallots;
  }

  @Override
  public Optional<BallotKind> ownBallots() {
    return body.ownBallots();
  }

  @Override
  public double[] meanWeights(Election election) {
    return body.meanWeights(election);
  }

  @Override
  public double slack() {
    return body.slack();
  }

  @Override
  public String toString() {
    return name;
  }
}
