package dev.caucus.memory.internal.state;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list whose edits return a new list that shares most of the old one. So readers keep
 * the state that they began with, and an edit costs only logarithmic time.
 *
 * <p>It is a B-tree in which each node knows, for each child, the first key, the number of elements
 * and their total weight. A list whose keys ascend is thus also a sorted map. Nodes are never
 * merged, only dropped when empty, so the height is logarithmic in the number of insertions so far.
 */
public final class PersistentList<E> extends AbstractList<E> {
  private static final int FANOUT = 32;

  /** An element, and a place within its weight. */
  public record Located<E>(E element, int offset) {}

  private record Node(boolean isLeaf, Object[] items, long[] keys, int[] counts, int[] weights) {
    Node(boolean isLeaf, int width) {
      this(isLeaf, new Object[width], new long[width], new int[width], new int[width]);
    }

    Node child(int slot) {
      return (Node) items[slot];
    }

    /** The slot of a key, or of the last one below it, or 0. */
    int slotOf(long key) {
      int found = Arrays.binarySearch(keys, key);
      return found >= 0 ? found : Math.max(0, -found - 2);
    }

    Node replace(int slot, int removed, Node added) {
      int width = added.items.length;
      Node result = new Node(isLeaf, items.length - removed + width);
      copy(0, result, 0, slot);
      added.copy(0, result, slot, width);
      copy(slot + removed, result, slot + width, items.length - slot - removed);
      return result;
    }

    /** A new parent for this node's items, which get as many nodes as they need. */
    Node split() {
      Node parent = new Node(false, (items.length + FANOUT - 1) / FANOUT);
      int parts = parent.items.length;
      for (int slot = 0; slot < parts; slot++) {
        int from = (int) ((long) items.length * slot / parts);
        int width = (int) ((long) items.length * (slot + 1) / parts) - from;
        Node part = parts == 1 ? this : new Node(isLeaf, width);
        if (parts > 1) {
          copy(from, part, 0, width);
        }
        parent.items[slot] = part;
        parent.keys[slot] = part.keys[0];
        parent.counts[slot] = sum(part.counts, width);
        parent.weights[slot] = sum(part.weights, width);
      }
      return parent;
    }

    private void copy(int from, Node target, int to, int length) {
      System.arraycopy(items, from, target.items, to, length);
      System.arraycopy(keys, from, target.keys, to, length);
      System.arraycopy(counts, from, target.counts, to, length);
      System.arraycopy(weights, from, target.weights, to, length);
    }
  }

  private final ToLongFunction<E> keyOf;
  private final ToIntFunction<E> weightOf;
  private final Node root;
  private final int size;

  private PersistentList(ToLongFunction<E> keyOf, ToIntFunction<E> weightOf, Node top) {
    this.keyOf = keyOf;
    this.weightOf = weightOf;
    while (top.items.length > FANOUT) {
      top = top.split();
    }
    root = top.items.length == 0 ? new Node(true, 0) : top;
    size = sum(root.counts, root.items.length);
  }

  /** A list without keys, which is edited by index. */
  public static <E> PersistentList<E> copyOf(List<E> elements) {
    return elements instanceof PersistentList<E> same
        ? same
        : PersistentList.<E>sortedBy(element -> 0).holding(elements);
  }

  /** An empty list that is edited by key. No two of its elements have the same. */
  public static <E> PersistentList<E> sortedBy(ToLongFunction<E> key) {
    return sortedBy(key, element -> 1);
  }

  public static <E> PersistentList<E> sortedBy(ToLongFunction<E> key, ToIntFunction<E> weight) {
    return new PersistentList<>(key, weight, new Node(true, 0));
  }

  @Override
  public int size() {
    return size;
  }

  public int weight() {
    return sum(root.weights, root.items.length);
  }

  @Override
  public E get(int index) {
    Located<Node> leaf = leafAt(Objects.checkIndex(index, size));
    return element(leaf.element(), leaf.offset());
  }

  /** The element that covers a place, if each takes up as many places as it weighs. */
  public Located<E> atWeight(int place) {
    for (Node node = root; ; ) {
      int slot = 0;
      for (; place >= node.weights[slot]; slot++) {
        place -= node.weights[slot];
      }
      if (node.isLeaf) {
        return new Located<>(element(node, slot), place);
      }
      node = node.child(slot);
    }
  }

  public @Nullable E find(long key) {
    Node node = root;
    while (!node.isLeaf) {
      node = node.child(node.slotOf(key));
    }
    int slot = Arrays.binarySearch(node.keys, key);
    return slot < 0 ? null : element(node, slot);
  }

  /** As {@link Arrays#binarySearch}. */
  public int search(long key) {
    int before = 0;
    Node node = root;
    while (!node.isLeaf) {
      int slot = node.slotOf(key);
      before += sum(node.counts, slot);
      node = node.child(slot);
    }
    int slot = Arrays.binarySearch(node.keys, key);
    return slot < 0 ? slot - before : slot + before;
  }

  public PersistentList<E> inserted(int index, E element) {
    return spliced(Objects.checkIndex(index, size + 1), 0, List.of(element));
  }

  public PersistentList<E> removed(int index) {
    return spliced(Objects.checkIndex(index, size), 1, List.of());
  }

  public List<Long> keysOf(Collection<E> elements) {
    List<Long> keys = new ArrayList<>(elements.size());
    elements.forEach(element -> keys.add(keyOf.applyAsLong(element)));
    return keys;
  }

  /** Takes some keys out, and then puts elements in by their keys. */
  public PersistentList<E> updated(Collection<Long> out, Collection<E> in) {
    if (out.size() + in.size() > FANOUT + size / 4) {
      NavigableMap<Long, E> all = new TreeMap<>();
      forEach(element -> all.put(keyOf.applyAsLong(element), element));
      out.forEach(all::remove);
      in.forEach(element -> all.put(keyOf.applyAsLong(element), element));
      return holding(all.values());
    }
    PersistentList<E> list = this;
    for (long key : out) {
      int index = list.search(key);
      list = index < 0 ? list : list.removed(index);
    }
    for (E element : in) {
      int index = list.search(keyOf.applyAsLong(element));
      list = list.spliced(index < 0 ? ~index : index, index < 0 ? 0 : 1, List.of(element));
    }
    return list;
  }

  /**
   * The elements that another sorted list does not hold as the very same objects. What the two
   * share is skipped, so the cost follows the edits between them.
   */
  public List<E> notIn(PersistentList<E> other) {
    List<E> found = new ArrayList<>();
    collect(root, other, found);
    return found;
  }

  @Override
  public Iterator<E> iterator() {
    return new Iterator<>() {
      private Node leaf = new Node(true, 0);
      private int slot;
      private int index;

      @Override
      public boolean hasNext() {
        return index < size;
      }

      @Override
      public E next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (slot == leaf.items.length) {
          leaf = leafAt(index).element();
          slot = 0;
        }
        index++;
        return element(leaf, slot++);
      }
    };
  }

  @SuppressWarnings("ReferenceEquality") // Sharing is a matter of identity.
  private void collect(Node node, PersistentList<E> other, List<E> found) {
    for (int slot = 0; slot < node.items.length; slot++) {
      Object twin = other.root;
      while (twin != node.items[slot] && twin instanceof Node above && above.items.length > 0) {
        twin = above.items[above.slotOf(node.keys[slot])];
      }
      if (twin != node.items[slot]) {
        if (node.isLeaf) {
          found.add(element(node, slot));
        } else {
          collect(node.child(slot), other, found);
        }
      }
    }
  }

  private Located<Node> leafAt(int index) {
    Node node = root;
    while (!node.isLeaf) {
      int slot = 0;
      for (; index >= node.counts[slot]; slot++) {
        index -= node.counts[slot];
      }
      node = node.child(slot);
    }
    return new Located<>(node, index);
  }

  private PersistentList<E> spliced(int index, int removed, List<E> added) {
    return new PersistentList<>(keyOf, weightOf, splice(root, index, removed, leafOf(added)));
  }

  /** The result may be empty, or too wide by one. */
  private static Node splice(Node node, int index, int removed, Node added) {
    if (node.isLeaf) {
      return node.replace(index, removed, added);
    }
    int slot = 0;
    for (; slot < node.items.length - 1 && index >= node.counts[slot]; slot++) {
      index -= node.counts[slot];
    }
    return node.replace(slot, 1, splice(node.child(slot), index, removed, added).split());
  }

  private PersistentList<E> holding(Collection<E> elements) {
    return new PersistentList<>(keyOf, weightOf, leafOf(elements));
  }

  private Node leafOf(Collection<E> elements) {
    Node leaf = new Node(true, elements.size());
    int slot = 0;
    for (E element : elements) {
      leaf.items[slot] = element;
      leaf.keys[slot] = keyOf.applyAsLong(element);
      leaf.counts[slot] = 1;
      leaf.weights[slot++] = weightOf.applyAsInt(element);
    }
    return leaf;
  }

  @SuppressWarnings("unchecked") // Only leafOf fills leaves.
  private E element(Node leaf, int slot) {
    return (E) leaf.items[slot];
  }

  private static int sum(int[] values, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum;
  }
}
