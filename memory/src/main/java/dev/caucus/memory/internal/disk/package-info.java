/** The store in a folder. No other package knows of files or of Chronicle. */
@NullMarked
package dev.caucus.memory.internal.disk;

import org.jspecify.annotations.NullMarked;
