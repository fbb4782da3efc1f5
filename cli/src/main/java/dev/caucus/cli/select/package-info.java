/** {@code caucus select}: one data set in, the elected rows and their audit out. */
@NullMarked
package dev.caucus.cli.select;

import org.jspecify.annotations.NullMarked;
