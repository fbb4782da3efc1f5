/**
 * Labelled data in the files that people have. {@link dev.caucus.data.TableReader} is the way to
 * tables, and picks the reader of a format. Nothing here knows the command line.
 */
@NullMarked
package dev.caucus.data;

import org.jspecify.annotations.NullMarked;
