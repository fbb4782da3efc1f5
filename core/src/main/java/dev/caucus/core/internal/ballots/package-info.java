/** From bounds on distances to exact ballots. */
@NullMarked
package dev.caucus.core.internal.ballots;

import org.jspecify.annotations.NullMarked;
