/** Tables in text files: CSV, ARFF and LIBSVM, in any encoding, gzipped or not. */
@NullMarked
package dev.caucus.data.text;

import org.jspecify.annotations.NullMarked;
