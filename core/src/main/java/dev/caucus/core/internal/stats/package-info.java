/** Statistics for comparing methods over several data sets. Not part of the supported API. */
@NullMarked
package dev.caucus.core.internal.stats;

import org.jspecify.annotations.NullMarked;
