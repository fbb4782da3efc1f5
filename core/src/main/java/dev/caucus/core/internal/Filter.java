package dev.caucus.core.internal;

/** Marks a selector that judges the whole data set at once, even when classes elect one by one. */
public interface Filter {}
