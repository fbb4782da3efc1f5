/**
 * Labelled data in the files that people have. {@link dev.caucus.data.LabelledRows#open} is the way
 * in, and {@code FileFormat} lists the readers. Nothing here knows the command line.
 */
@NullMarked
package dev.caucus.data;

import org.jspecify.annotations.NullMarked;
