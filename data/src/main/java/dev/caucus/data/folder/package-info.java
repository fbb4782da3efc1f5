/** A folder of pictures as a data set. */
@NullMarked
package dev.caucus.data.folder;

import org.jspecify.annotations.NullMarked;
