/** Statistics for comparing methods over several data sets. */
@NullMarked
package dev.caucus.app.command.evaluate.stats;

import org.jspecify.annotations.NullMarked;
