/**
 * Labelled data in the files that people have. {@link dev.caucus.app.data.TableReader} is the way
 * to tables, and picks the reader of a format. Nothing here knows the command line.
 */
@NullMarked
package dev.caucus.app.data;

import org.jspecify.annotations.NullMarked;
