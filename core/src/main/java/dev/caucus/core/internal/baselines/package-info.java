/** Herding, k-means, k-center, random draws, and the classic methods of instance selection. */
@NullMarked
package dev.caucus.core.internal.baselines;

import org.jspecify.annotations.NullMarked;
