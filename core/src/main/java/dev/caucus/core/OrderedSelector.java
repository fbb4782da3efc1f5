package dev.caucus.core;

/**
 * A selector whose order does not depend on the number of seats: its winners for k seats are the
 * first k of its winners for more. Such a selection shrinks by dropping its tail.
 */
@FunctionalInterface
public interface OrderedSelector extends Selector {}
