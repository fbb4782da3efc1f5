/** What every part of the program may use: atomic files and user errors. */
@NullMarked
package dev.caucus.data.io;

import org.jspecify.annotations.NullMarked;
