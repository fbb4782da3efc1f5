/** Cells around seeded centres, and the search for neighbours in those near a row. */
@NullMarked
package dev.caucus.core.internal.cells;

import org.jspecify.annotations.NullMarked;
