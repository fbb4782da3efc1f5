/** Statistics for comparing methods over several data sets. */
@NullMarked
package dev.caucus.cli.evaluate.stats;

import org.jspecify.annotations.NullMarked;
