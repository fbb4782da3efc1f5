/** Bounds on distances, tile by tile: the back ends and what they are given. */
@NullMarked
package dev.caucus.core.internal.distance;

import org.jspecify.annotations.NullMarked;
