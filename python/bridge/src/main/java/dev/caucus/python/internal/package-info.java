/** The loops and callbacks that would be slow in Python. Only {@code caucus_ml} uses them. */
@NullMarked
package dev.caucus.python.internal;

import org.jspecify.annotations.NullMarked;
