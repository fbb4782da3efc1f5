/**
 * Labelled data sets in the files that people have: CSV, ARFF, LIBSVM and NumPy. {@link
 * dev.caucus.app.data.table.TableOptions} is the way in.
 */
@NullMarked
package dev.caucus.app.data.table;

import org.jspecify.annotations.NullMarked;
