/** Takes the texts or pictures of a data set through an encoder and the cache of features. */
@NullMarked
package dev.caucus.cli.encoding;

import org.jspecify.annotations.NullMarked;
