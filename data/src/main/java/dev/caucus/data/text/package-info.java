/** Tables in text files: CSV, ARFF, LIBSVM and JSON Lines. */
@NullMarked
package dev.caucus.data.text;

import org.jspecify.annotations.NullMarked;
