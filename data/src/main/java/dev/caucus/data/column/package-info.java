/** Tells what a column holds, and turns cells of any format into features and labels. */
@NullMarked
package dev.caucus.data.column;

import org.jspecify.annotations.NullMarked;
