/** What every part of the program may use: atomic files, and messages for the user. */
@NullMarked
package dev.caucus.data.io;

import org.jspecify.annotations.NullMarked;
