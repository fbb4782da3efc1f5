package dev.caucus.core.internal;

import dev.caucus.core.Selector;

/** A selector that judges the whole data set at once, even when classes elect one by one. */
@FunctionalInterface
public interface Filter extends Selector {}
