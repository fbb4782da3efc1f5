package dev.caucus.memory;

/** What happens to a class that must give up seats. */
public enum Shrinking {
  /** It drops the tail of its order. For an ordered rule, that equals a fresh election. */
  TRIM,

  /** Its original voters elect again among its exemplars, with the memory's selector. */
  REBUILD
}
