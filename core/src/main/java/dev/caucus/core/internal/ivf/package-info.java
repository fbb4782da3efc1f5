/** Approximate nearest neighbours from an inverted file (IVF) index. */
@NullMarked
package dev.caucus.core.internal.ivf;

import org.jspecify.annotations.NullMarked;
