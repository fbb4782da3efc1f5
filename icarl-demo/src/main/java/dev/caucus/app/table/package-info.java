/**
 * Labelled data sets in the files that people have: CSV, ARFF, LIBSVM and NumPy. {@link
 * dev.caucus.app.table.TableOptions} is the way in.
 */
@NullMarked
package dev.caucus.app.table;

import org.jspecify.annotations.NullMarked;
