/** Statistics for comparing methods over several data sets. */
@NullMarked
package dev.caucus.app.evaluate.stats;

import org.jspecify.annotations.NullMarked;
