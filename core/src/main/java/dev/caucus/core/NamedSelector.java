package dev.caucus.core;

import dev.caucus.core.internal.Filter;
import dev.caucus.core.internal.rules.Rule;
import java.util.Optional;

/** A built-in selector, under its name and with the interfaces that its traits call for. */
class NamedSelector implements Selector {
  private final String name;
  private final Selector body;

  private NamedSelector(String name, Selector body) {
    this.name = name;
    this.body = body;
  }

  static Selector of(String name, Selector body, boolean ordered) {
    class Ordered extends NamedSelector implements OrderedSelector {
      Ordered() {
        super(name, body);
      }
    }
    class Filtering extends NamedSelector implements Filter {
      Filtering() {
        super(name, body);
      }
    }
    return ordered
        ? new Ordered()
        : body instanceof Filter ? new Filtering() : new NamedSelector(name, body);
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
  public String toString() {
    return name;
  }
}
