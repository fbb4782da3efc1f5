package dev.caucus.memory.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.core.LabelEncoding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A writer's class names: the stored ones, and those that wait for the next commit. A name's label
 * is its place in the list, which only grows. Thread-safe.
 */
public final class ClassNames {
  private final List<String> names;
  private final Map<String, Integer> labels = new HashMap<>();

  public ClassNames(List<String> stored) {
    names = new ArrayList<>(stored);
    names.forEach(name -> labels.put(name, labels.size()));
  }

  /** Takes the stored classes, so that a new name never gets the label of one of them. */
  public synchronized int labelOf(String spelling, List<StoredClass> byLabel) {
    String name = LabelEncoding.normalize(spelling);
    Integer known = labels.get(name);
    if (known != null) {
      return known;
    }
    if (name.isEmpty()) {
      throw new IllegalArgumentException("a class name cannot be empty");
    }
    if (!UTF_8.newEncoder().canEncode(name)) {
      throw new IllegalArgumentException("a class name cannot have half of a surrogate pair");
    }
    if (!byLabel.isEmpty()
        && (byLabel.get(0).label() < 0
            || byLabel.get(byLabel.size() - 1).label() >= names.size())) {
      throw new IllegalStateException(
          "the memory has classes that are plain numbers, so it cannot tell whether '"
              + name
              + "' is one of them; give numbers, or start a new memory");
    }
    labels.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }

  /** The same catalog, with the names that have been waiting. */
  public synchronized Catalog addTo(Catalog catalog) {
    return catalog.classNames().size() == names.size()
        ? catalog
        : catalog.withClassNames(List.copyOf(names));
  }
}
